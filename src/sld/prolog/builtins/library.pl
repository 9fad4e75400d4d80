% The library. A learner can open a call and step through these clauses, so they are written to be read.
% A name that ends in _ is a helper that programs cannot call. A goal that a program passes in goes through call/N.

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

append([], []).
append([Xs|Lists], Zs) :- append(Xs, Ys, Zs), append(Lists, Ys).

prefix(Front, List) :- append(Front, _, List).

member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

memberchk(X, [Y|Ys]) :- ( X = Y -> true ; memberchk(X, Ys) ).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).

% The last argument of the helper grows as fast as the first shrinks, so the search ends whichever list is given.
reverse(Xs, Ys) :- reverse_(Xs, [], Ys, Ys).

reverse_([], Ys, Ys, []).
reverse_([X|Xs], Seen, Ys, [_|Room]) :- reverse_(Xs, [X|Seen], Ys, Room).

nth0(N, List, X) :- nth_(0, N, List, X, _).
nth1(N, List, X) :- nth_(1, N, List, X, _).
nth0(N, List, X, Rest) :- nth_(0, N, List, X, Rest).
nth1(N, List, X, Rest) :- nth_(1, N, List, X, Rest).

nth_(First, N, List, X, Rest) :- var(N), !, counting_(List, First, N, X, Rest).
nth_(First, N, List, X, Rest) :- succ(N, _), N >= First, Skip is N - First, skipping_(Skip, List, X, Rest).

counting_([X|Xs], N, N, X, Xs).
counting_([Y|Ys], Here, N, X, [Y|Rest]) :- Next is Here + 1, counting_(Ys, Next, N, X, Rest).

skipping_(0, List, X, Rest) :- !, List = [X|Rest].
skipping_(Skip, [Y|Ys], X, [Y|Rest]) :- Fewer is Skip - 1, skipping_(Fewer, Ys, X, Rest).

last([X], X).
last([_|Xs], X) :- last(Xs, X).

select(X, [X|Xs], Xs).
select(X, [Y|Ys], [Y|Zs]) :- select(X, Ys, Zs).

selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.

select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

proper_length(List, N) :- is_list(List), length(List, N).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

permutation(Xs, Ys) :- same_length(Xs, Ys), arrange_(Xs, Ys).

arrange_([], []).
arrange_([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), arrange_(Rest, Ys).

delete([], _, []).
delete([X|Xs], Unwanted, Kept) :- ( X \= Unwanted -> Kept = [X|Rest] ; Kept = Rest ), delete(Xs, Unwanted, Rest).

subtract([], _, []).
subtract([X|Xs], Ys, Kept) :- ( memberchk(X, Ys) -> Kept = Rest ; Kept = [X|Rest] ), subtract(Xs, Ys, Rest).

intersection([], _, []).
intersection([X|Xs], Ys, Both) :- ( memberchk(X, Ys) -> Both = [X|Rest] ; Both = Rest ), intersection(Xs, Ys, Rest).

union(Xs, Ys, All) :- subtract(Xs, Ys, New), append(New, Ys, All).

subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

list_to_set(List, Set) :- length(List, _), !, first_times_(List, [], Set).

first_times_([], _, []).
first_times_([X|Xs], Seen, Set) :-
    ( is_among_(Seen, X) -> first_times_(Xs, Seen, Set) ; Set = [X|Rest], first_times_(Xs, [X|Seen], Rest) ).

is_among_([Y|Ys], X) :- ( X == Y -> true ; is_among_(Ys, X) ).

flatten(Nested, Flat) :- leaves_(Nested, Leaves, []), Flat = Leaves.

leaves_(X, Leaves, After) :-
    (   X == [] -> Leaves = After
    ;   nonvar(X), X = [First|Rest] -> leaves_(First, Leaves, Middle), leaves_(Rest, Middle, After)
    ;   Leaves = [X|After]
    ).

sum_list(Xs, Sum) :- sum_(Xs, 0, Sum).
sumlist(Xs, Sum) :- sum_(Xs, 0, Sum).

sum_([], Sum, Sum).
sum_([X|Xs], SoFar, Sum) :- Next is SoFar + X, sum_(Xs, Next, Sum).

max_list([X|Xs], Max) :- max_(Xs, X, Max).

max_([], Max, Max).
max_([X|Xs], SoFar, Max) :- Next is max(SoFar, X), max_(Xs, Next, Max).

min_list([X|Xs], Min) :- min_(Xs, X, Min).

min_([], Min, Min).
min_([X|Xs], SoFar, Min) :- Next is min(SoFar, X), min_(Xs, Next, Min).

max_member(Max, List) :- sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- msort(List, [Min|_]).

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).

pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

transpose_pairs(Pairs, Sorted) :- pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Turned, Vs, Ks), keysort(Turned, Sorted).

map_list_to_pairs(G, Values, Pairs) :- map_(Values, Keys, G), pairs_keys_values(Pairs, Keys, Values).

group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :- same_key_(Pairs, K, Vs, Rest), group_pairs_by_key(Rest, Groups).

same_key_([Key-V|Pairs], K, [V|Vs], Rest) :- Key == K, !, same_key_(Pairs, K, Vs, Rest).
same_key_(Rest, _, [], Rest).

clumped(Items, Counts) :- pairs_keys(Pairs, Items), !, group_pairs_by_key(Pairs, Runs), lengths_(Runs, Counts).

lengths_([], []).
lengths_([X-Run|Runs], [X-N|Counts]) :- length(Run, N), lengths_(Runs, Counts).

% An ordered set is a sorted list without repeats.
list_to_ord_set(List, Set) :- sort(List, Set).
ord_memberchk(X, Set) :- is_among_(Set, X).
ord_add_element(Set, X, Larger) :- sort([X|Set], Larger).
ord_union(Xs, Ys, Set) :- append(Xs, Ys, All), sort(All, Set).
ord_subtract(Xs, Ys, Set) :- shared_(Xs, Ys, _, Set).
ord_intersection(Xs, Ys, Set) :- shared_(Xs, Ys, Set, _).
ord_subset(Xs, Ys) :- shared_(Xs, Ys, _, []).

shared_([], _, [], []).
shared_([X|Xs], Ys, In, Out) :-
    ( is_among_(Ys, X) -> In = [X|Is], Out = Os ; In = Is, Out = [X|Os] ),
    shared_(Xs, Ys, Is, Os).

maplist(G, Xs) :- map_(Xs, G).
maplist(G, Xs, Ys) :- map_(Xs, Ys, G).
maplist(G, Xs, Ys, Zs) :- map_(Xs, Ys, Zs, G).
maplist(G, Ws, Xs, Ys, Zs) :- map_(Ws, Xs, Ys, Zs, G).

map_([], _).
map_([X|Xs], G) :- call(G, X), map_(Xs, G).
map_([], [], _).
map_([X|Xs], [Y|Ys], G) :- call(G, X, Y), map_(Xs, Ys, G).
map_([], [], [], _).
map_([X|Xs], [Y|Ys], [Z|Zs], G) :- call(G, X, Y, Z), map_(Xs, Ys, Zs, G).
map_([], [], [], [], _).
map_([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], G) :- call(G, W, X, Y, Z), map_(Ws, Xs, Ys, Zs, G).

foldl(G, Xs, Start, End) :- fold_(Xs, G, Start, End).
foldl(G, Xs, Ys, Start, End) :- fold_(Xs, Ys, G, Start, End).

fold_([], _, End, End).
fold_([X|Xs], G, SoFar, End) :- call(G, X, SoFar, Next), fold_(Xs, G, Next, End).
fold_([], [], _, End, End).
fold_([X|Xs], [Y|Ys], G, SoFar, End) :- call(G, X, Y, SoFar, Next), fold_(Xs, Ys, G, Next, End).

include(G, List, Kept) :- split_(List, G, Kept, _).
exclude(G, List, Kept) :- split_(List, G, _, Kept).
partition(G, List, Yes, No) :- split_(List, G, Yes, No).

split_([], _, [], []).
split_([X|Xs], G, Yes, No) :-
    ( call(G, X) -> Yes = [X|Ys], No = Ns ; Yes = Ys, No = [X|Ns] ),
    split_(Xs, G, Ys, Ns).

convlist(G, Xs, Ys) :- convert_(Xs, G, Ys).

convert_([], _, []).
convert_([X|Xs], G, Ys) :- ( call(G, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ), convert_(Xs, G, Rest).

predsort(G, List, Sorted) :- insert_all_(List, G, [], Result), Sorted = Result.

insert_all_([], _, Sorted, Sorted).
insert_all_([X|Xs], G, SoFar, Sorted) :- insert_(SoFar, X, G, Next), !, insert_all_(Xs, G, Next, Sorted).

insert_([], X, _, [X]).
insert_([Y|Ys], X, G, List) :-
    call(G, Order, Y, X),
    ( Order = (<) -> List = [Y|Rest], insert_(Ys, X, G, Rest) ; Order = (=) -> List = [Y|Ys] ; List = [X, Y|Ys] ).

ignore(G) :- ( call(G) -> true ; true ).

apply(G, Arguments) :- Call =.. [call, G|Arguments], call(Call).

findall(X, G, List, Tail) :- findall(X, call(G), All), append(All, Tail, List).

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

aggregate_all(count, G, Count) :- findall(x, call(G), All), length(All, Count).
aggregate_all(sum(X), G, Sum) :- findall(X, call(G), All), sum_list(All, Sum).
aggregate_all(max(X), G, Max) :- findall(X, call(G), All), max_list(All, Max).
aggregate_all(min(X), G, Min) :- findall(X, call(G), All), min_list(All, Min).
aggregate_all(max(X, W), G, max(Max, Who)) :- findall(X-W, call(G), All), sort(1, @>=, All, [Max-Who|_]).
aggregate_all(min(X, W), G, min(Min, Who)) :- findall(X-W, call(G), All), keysort(All, [Min-Who|_]).
aggregate_all(bag(X), G, Bag) :- findall(X, call(G), Bag).
aggregate_all(set(X), G, Set) :- findall(X, call(G), All), sort(All, Set).

% Lambdas: [X, Y]>>Goal works on a copy, except for the variables in Free/[X, Y]>>Goal.
>>(Head, G, A) :- lambda_(Head, G, [A]).
>>(Head, G, A, B) :- lambda_(Head, G, [A, B]).
>>(Head, G, A, B, C) :- lambda_(Head, G, [A, B, C]).
>>(Head, G, A, B, C, D) :- lambda_(Head, G, [A, B, C, D]).

lambda_(Head, G, Arguments) :-
    copy_term(Head-G, HeadCopy-Copy),
    ( Head = Free/_ -> HeadCopy = Free/Parameters ; HeadCopy = Parameters ),
    append(Parameters, Extra, Arguments), !,
    Call =.. [call, Copy|Extra],
    call(Call).
