//! The first stage: what kind of file the bytes are, unpacking them, and decoding them to text.

pub(crate) mod decode;
pub(crate) mod signature;
pub(crate) mod unpack;
