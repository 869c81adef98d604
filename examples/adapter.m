function adapter(requests, replies)
    % Sukhovilov's estimator for chords, as an example of a program that `check` grades.
    %
    %     sphere-radius check --require sigma,rank -- octave-cli --path examples --eval adapter
    %
    % MATLAB cannot read standard input, so give it files: adapter('requests', 'replies').
    % Numbers in brackets are the paper's equations.
    if nargin == 2
        source = fopen(requests, 'r');
        sink = fopen(replies, 'w');
    else
        source = 0;
        sink = 1;
    end
    text = fgetl(source);
    while ischar(text)
        request = jsondecode(text);
        fprintf(sink, '{"id": "%s", %s}\n', request.id, reply(request));
        text = fgetl(source);
    end
    fclose('all');
end

function fields = reply(request)
    % Everything in the reply but its id: (30) and (37), with the rank rule (52).
    if ~strcmp(request.method, 'spectral') || ~strcmp(request.kind, 'chord')
        fields = '"skip": true';
        return
    end
    chords = request.distances;
    unit = max(chords(:));  % Keeps sixth powers in range.
    if size(chords, 1) < 4 || min(chords(:)) < 0 || unit == 0
        fields = '"error": "the table is not valid"';
        return
    end
    half = (chords / unit).^2 / 2;
    measuring = (4 - 2 * request.as_published) * (request.sigma_distance / unit)^2;
    m = request.sigma_shape / unit;
    guess = request.radius_guess / unit;
    if isempty(guess)
        guess = 1 / 2;
    end

    [vectors, values] = eig(half, 'vector');
    [~, order] = sort(abs(values), 'descend');
    values = values(order(1:4))';
    vectors = vectors(:, order(1:4));
    squares = vectors.^2;
    measured = measuring * sum(squares .* (half * squares));
    deformed = 4 * (m * values / guess).^2 .* sum(squares.^2);
    tol = 16 * sqrt(size(half, 1)) * eps * abs(values(1));
    keep = abs(values) > 4 * sqrt(measured + deformed) + tol;
    x = vectors(:, keep) * (sum(vectors(:, keep), 1) ./ values(1, keep))';
    if sum(keep) < 2 || sum(x) <= 0
        fields = '"error": "no sphere fits"';
        return
    end
    radius = sum(x)^-0.5;
    y = x.^2;
    sigma = radius^3 * sqrt(measuring * y' * half * y + 4 * (m / radius)^2 * sum(y)) / 2;
    % Not jsonencode: Octave's writes 1e-22 as 0.
    template = '"radius": %.17g, "sigma": %.17g, "rank": %d';
    fields = sprintf(template, radius * unit, sigma * unit, sum(keep));
end
