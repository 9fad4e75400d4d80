seat(a1).
seat(a2).
seat(a3).
taken(a1).
first_free(S) :- seat(S), \+ taken(S), !.

?- first_free(S).
