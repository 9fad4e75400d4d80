green(X) :- jumping(X).
green(ngtrks).
martian(X) :- small(X), jumping(X).
martian(pgvdrk).
intelligent(X) :- green(X), martian(X).
small(ngtrks).
jumping(pgvdrk).

?- intelligent(W).
