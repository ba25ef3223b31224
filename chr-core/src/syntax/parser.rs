//! Building a term from the tokens of one clause, by operator precedence.
//!
//! The parser alternates between two places: before a term, and after one. Operators and brackets that are waiting
//! for the term to their right lie on a stack.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::SyntaxErrorKind::*;
use super::diagnosis::missing_operator;
use super::number::{negated, number_value};
use super::operators::Definitions;
use super::quoted::{needs_quotes, unquote};
use super::token::{Token, TokenKind};
use super::{NamedVariable, Op, OpClass, OpKind, ReadOptions, ReadTerm, SyntaxError};
use crate::term::{Atom, Cell, Heap};

type Result<T> = std::result::Result<T, SyntaxError>;

/// Punctuation that joins terms whatever the operator table says.
const COMMA: Op = Op { priority: 1000, kind: OpKind::Xfy };
const BAR: Op = Op { priority: 1105, kind: OpKind::Xfy };

/// A finished term, and the priority of its outermost operator.
#[derive(Clone, Copy)]
struct Operand {
    term: Cell,
    priority: u16,
}

/// Where the parser stands.
enum Place {
    BeforeTerm,
    After(Operand),
    AtEnd(Cell),
}

impl Place {
    fn after(term: impl Into<Cell>) -> Place {
        Place::After(Operand { term: term.into(), priority: 0 })
    }
}

/// A prefix or infix operator whose right operand is still being read.
#[derive(Clone, Copy)]
struct Waiting {
    name: Atom,
    op: Op,
    left: Option<Cell>,
    token: Token,
}

/// An open bracket.
#[derive(Clone, Copy)]
struct Bracket {
    content: Content,
    token: Token,
    /// The operators below this height wait outside the bracket.
    first_operator: usize,
    first_item: usize,
}

#[derive(Clone, Copy)]
enum Content {
    Group,
    Curly,
    Arguments(Atom),
    List,
    /// A list whose `|` has been seen.
    ListTail,
}

impl Content {
    fn brackets(self) -> (char, char) {
        match self {
            Content::Group | Content::Arguments(_) => ('(', ')'),
            Content::List | Content::ListTail => ('[', ']'),
            Content::Curly => ('{', '}'),
        }
    }
}

pub(super) struct Parser<'a> {
    heap: &'a mut Heap,
    text: &'a str,
    options: &'a ReadOptions<'a>,
    /// Never empty: the last token ends the clause.
    tokens: &'a [Token],
    next: usize,
    operators: SmallVec<[Waiting; 8]>,
    brackets: SmallVec<[Bracket; 8]>,
    /// The finished arguments and elements of all open brackets.
    items: SmallVec<[Cell; 16]>,
    variables: Vec<NamedVariable>,
    variable_indexes: FxHashMap<&'a str, usize>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(heap: &'a mut Heap, text: &'a str, tokens: &'a [Token], options: &'a ReadOptions) -> Self {
        Parser {
            heap,
            text,
            options,
            tokens,
            next: 0,
            operators: SmallVec::new(),
            brackets: SmallVec::new(),
            items: SmallVec::new(),
            variables: Vec::new(),
            variable_indexes: FxHashMap::default(),
        }
    }

    pub(super) fn parse(mut self) -> Result<ReadTerm> {
        let start = self.peek(0).start;
        let mut place = Place::BeforeTerm;
        loop {
            place = match place {
                Place::BeforeTerm => self.start_term()?,
                Place::After(operand) => self.continue_term(operand)?,
                Place::AtEnd(term) => {
                    return Ok(ReadTerm { term, span: start..self.peek(0).end, variables: self.variables });
                }
            };
        }
    }

    fn start_term(&mut self) -> Result<Place> {
        let token = self.advance();
        match token.kind {
            TokenKind::Name if self.text_of(token) == "-" && self.number_touches(token) => {
                let digits = self.advance();
                self.number(digits, true)
            }
            TokenKind::Number(_) => self.number(token, false),
            TokenKind::Variable => Ok(Place::after(self.variable(self.text_of(token)))),
            TokenKind::Name => Ok(self.start_with_name(Atom::new(self.text_of(token)), token)),
            TokenKind::Quoted(quote) => {
                let text = unquote(self.text_of(token), quote, token.start)?;
                Ok(match quote {
                    '"' => Place::after(self.options.double_quotes.term(self.heap, &text)),
                    '`' => Place::after(self.options.back_quotes.term(self.heap, &text)),
                    _ => self.start_with_name(Atom::new(&text), token),
                })
            }
            TokenKind::Open('[') => Ok(self.open_unless_empty(Content::List, Atom::NIL, token)),
            TokenKind::Open('{') => Ok(self.open_unless_empty(Content::Curly, Atom::CURLY, token)),
            TokenKind::Open(_) => Ok(self.open(Content::Group, token)),
            _ => Err(self.missing_term(token)),
        }
    }

    fn start_with_name(&mut self, name: Atom, token: Token) -> Place {
        if self.arguments_follow(token, 0) {
            let bracket = self.advance();
            if self.peek(0).kind != TokenKind::Close(')') {
                return self.open(Content::Arguments(name), bracket);
            }
            self.advance();
            return Place::after(self.heap.compound(name, &[]));
        }
        if !self.peek(0).kind.ends_term()
            && let Some(op) = self.definitions(name, token).get(OpClass::Prefix)
            && self.operand_follows()
        {
            self.operators.push(Waiting { name, op, left: None, token });
            return Place::BeforeTerm;
        }
        Place::after(name)
    }

    fn continue_term(&mut self, operand: Operand) -> Result<Place> {
        let token = self.advance();
        match (token.kind, self.brackets.last().map(|bracket| bracket.content)) {
            (TokenKind::Comma, Some(Content::Arguments(_) | Content::List)) => self.next_item(operand),
            (TokenKind::Bar, Some(Content::List)) => {
                if let Some(list) = self.brackets.last_mut() {
                    list.content = Content::ListTail;
                }
                self.next_item(operand)
            }
            (TokenKind::Comma | TokenKind::Bar, Some(Content::ListTail)) => Err(ListTail.at(token.span())),
            (TokenKind::Comma, _) => self.infix(operand, Atom::COMMA, COMMA, token),
            (TokenKind::Bar, _) => {
                let op = self.options.operators.get(Atom::BAR, OpClass::Infix).unwrap_or(BAR);
                self.infix(operand, Atom::BAR, op, token)
            }
            (TokenKind::Close(close), _) => self.close(operand, close, token),
            (TokenKind::FullStop | TokenKind::EndOfText, _) => match self.brackets.last() {
                Some(bracket) => Err(UnclosedBracket(bracket.content.brackets().0).at(bracket.token.span())),
                None => Ok(Place::AtEnd(self.reduce(operand, u16::MAX)?.term)),
            },
            (TokenKind::Name, _) if self.text_of(token) == "." => Err(DictAccess.at(token.span())),
            _ => self.continue_with_operator(operand, token),
        }
    }

    fn continue_with_operator(&mut self, operand: Operand, token: Token) -> Result<Place> {
        if let Some(name) = self.name_of(token) {
            let definitions = self.definitions(name, token);
            match (definitions.get(OpClass::Infix), definitions.get(OpClass::Postfix)) {
                (Some(op), None) => return self.infix(operand, name, op, token),
                (Some(op), Some(_)) if self.operand_follows() => return self.infix(operand, name, op, token),
                (_, Some(op)) => {
                    let left = self.left_operand(operand, name, op, token)?;
                    let term = self.heap.compound(name, &[left]);
                    return Ok(Place::After(Operand { term, priority: op.priority }));
                }
                (None, None) => {}
            }
        }
        Err(missing_operator(self.text, self.tokens[self.next - 2], token, !self.brackets.is_empty()))
    }

    fn infix(&mut self, operand: Operand, name: Atom, op: Op, token: Token) -> Result<Place> {
        let left = Some(self.left_operand(operand, name, op, token)?);
        self.operators.push(Waiting { name, op, left, token });
        Ok(Place::BeforeTerm)
    }

    /// All that `op` takes on its left, of which `last` is the end.
    fn left_operand(&mut self, last: Operand, name: Atom, op: Op, token: Token) -> Result<Cell> {
        let left = self.reduce(last, op.left_priority())?;
        if left.priority > op.left_priority() { Err(PriorityClash(name).at(token.span())) } else { Ok(left.term) }
    }

    /// Applies the waiting operators of the innermost bracket, as far as their priority is within `limit`.
    fn reduce(&mut self, mut right: Operand, limit: u16) -> Result<Operand> {
        while let Some(Waiting { name, op, left, token }) = self.innermost_operator()
            && op.priority <= limit
        {
            if right.priority > op.right_priority() {
                return Err(PriorityClash(name).at(token.span()));
            }
            let term = match left {
                Some(left) => self.heap.compound(name, &[left, right.term]),
                None => self.heap.compound(name, &[right.term]),
            };
            right = Operand { term, priority: op.priority };
            self.operators.pop();
        }
        Ok(right)
    }

    fn innermost_operator(&self) -> Option<Waiting> {
        self.operators[self.brackets.last().map_or(0, |bracket| bracket.first_operator)..].last().copied()
    }

    fn open(&mut self, content: Content, token: Token) -> Place {
        let (first_operator, first_item) = (self.operators.len(), self.items.len());
        self.brackets.push(Bracket { content, token, first_operator, first_item });
        Place::BeforeTerm
    }

    /// `[]` and `{}` are names, which may even take arguments.
    fn open_unless_empty(&mut self, content: Content, empty: Atom, token: Token) -> Place {
        if self.peek(0).kind != TokenKind::Close(content.brackets().1) {
            return self.open(content, token);
        }
        let close = self.advance();
        self.start_with_name(empty, close)
    }

    /// As in SWI-Prolog, an item may have any priority: `f(a :- b, c)` has two arguments.
    fn next_item(&mut self, last: Operand) -> Result<Place> {
        let item = self.reduce(last, u16::MAX)?;
        self.items.push(item.term);
        Ok(Place::BeforeTerm)
    }

    fn close(&mut self, last: Operand, close: char, token: Token) -> Result<Place> {
        self.next_item(last)?;
        let bracket = self.brackets.pop().ok_or_else(|| UnopenedBracket(close).at(token.span()))?;
        let (open, expected) = bracket.content.brackets();
        if close != expected {
            return Err(MismatchedBracket { open, close }.at(bracket.token.start..token.end));
        }
        let items = &self.items[bracket.first_item..];
        let term = match bracket.content {
            Content::Group => items[0],
            Content::Curly => self.heap.compound(Atom::CURLY, items),
            Content::Arguments(name) => self.heap.compound(name, items),
            Content::List => self.heap.list(items),
            Content::ListTail => self.heap.list_with_tail(&items[..items.len() - 1], items[items.len() - 1]),
        };
        self.items.truncate(bracket.first_item);
        Ok(Place::after(term))
    }

    fn number(&mut self, token: Token, negative: bool) -> Result<Place> {
        let TokenKind::Number(notation) = token.kind else { return Err(IllegalNumber.at(token.span())) };
        let number = number_value(self.text_of(token), notation).map_err(|kind| kind.at(token.span()))?;
        Ok(Place::after(self.heap.number(&if negative { negated(number) } else { number })))
    }

    fn variable(&mut self, name: &'a str) -> Cell {
        if name == "_" {
            return self.heap.var();
        }
        let index = *self.variable_indexes.entry(name).or_insert_with(|| {
            self.variables.push(NamedVariable { name: Atom::new(name), var: self.heap.var(), occurrences: 0 });
            self.variables.len() - 1
        });
        self.variables[index].occurrences += 1;
        self.variables[index].var
    }

    fn missing_term(&self, found: Token) -> SyntaxError {
        let kind = match (found.kind, self.innermost_operator()) {
            (TokenKind::Illegal(c), _) => IllegalCharacter(c),
            (TokenKind::Comma, _) => TermExpected(','),
            (TokenKind::Bar, _) => TermExpected('|'),
            (_, Some(Waiting { name, token, .. })) => return MissingOperand(name).at(token.span()),
            (TokenKind::Close(bracket), None) => TermExpected(bracket),
            (TokenKind::FullStop, None) => EndOfClause,
            _ => EndOfFile,
        };
        kind.at(found.span())
    }

    /// Whether the operator just read has an operand to its right. In `- = x` it has none, but in `- mod/2` it has:
    /// infix operators in a row take turns at being atoms, counting back from what follows them.
    fn operand_follows(&self) -> bool {
        const LOOKAHEAD: usize = 8;
        let row = (0..LOOKAHEAD).take_while(|&ahead| self.is_infix_only(ahead)).count();
        self.peek(row).kind.ends_term() != row.is_multiple_of(2)
    }

    /// Whether a coming token is an infix operator, and neither a prefix operator nor a functor.
    fn is_infix_only(&self, ahead: usize) -> bool {
        let token = self.peek(ahead);
        !self.arguments_follow(token, ahead + 1)
            && self.name_of(token).is_some_and(|name| {
                let definitions = self.definitions(name, token);
                definitions.has(OpClass::Infix) && !definitions.has(OpClass::Prefix)
            })
    }

    /// Quotes that a name does not need keep it from being an operator.
    fn definitions(&self, name: Atom, token: Token) -> Definitions {
        if token.kind == TokenKind::Name || needs_quotes(name.name()) {
            self.options.operators.definitions(name)
        } else {
            Definitions::default()
        }
    }

    fn name_of(&self, token: Token) -> Option<Atom> {
        match token.kind {
            TokenKind::Name => Some(Atom::new(self.text_of(token))),
            TokenKind::Quoted('\'') => Some(Atom::new(&unquote(self.text_of(token), '\'', token.start).ok()?)),
            _ => None,
        }
    }

    fn arguments_follow(&self, name: Token, ahead: usize) -> bool {
        let next = self.peek(ahead);
        next.kind == TokenKind::Open('(') && name.touches(next)
    }

    fn number_touches(&self, sign: Token) -> bool {
        let next = self.peek(0);
        matches!(next.kind, TokenKind::Number(_)) && sign.touches(next)
    }

    fn text_of(&self, token: Token) -> &'a str {
        &self.text[token.span()]
    }

    /// Past the end of the clause, its last token repeats.
    fn peek(&self, ahead: usize) -> Token {
        self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    fn advance(&mut self) -> Token {
        let token = self.peek(0);
        self.next += 1;
        token
    }
}
