% answers(Template, Goal): prints the list of Goal's answers, or the formal part of its error.
answers(Template, Goal) :-
    catch(findall(Template, Goal, Outcome), error(Outcome, _), true),
    \+ \+ ( numbervars(Outcome, 0, _), writeq(Outcome), nl ).

% errors(Goals): prints the formal part of each goal's error, a line each.
errors(Goals) :- forall(member(Goal, Goals), answers(succeeded, Goal)).

% with_file(Text, File, Goal): runs Goal while File holds Text.
with_file(Text, File, Goal) :-
    tmp_file(spec, File),
    setup_call_cleanup(( open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out) ), once(Goal), delete_file(File)).
