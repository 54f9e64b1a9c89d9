// One command of an SMT-LIB script.
//
// Every decision is LL(1), so the parser never predicts, and it keeps no parse tree: the actions
// build terms on the stack of a TermBuilder and return a Command. At run time Scanner stands in for
// the lexer below; ScannerTest holds the two equal.
grammar SmtLib;

@lexer::header {
package org.parikhsmt.smtlib.lex;
}

@parser::header {
package org.parikhsmt.smtlib.parse;

import org.parikhsmt.smtlib.lex.Chunk;
import org.parikhsmt.smtlib.lex.Numerals;
}

@parser::members {
private Chunk chunk;
private TermBuilder terms;
private SortBuilder sorts;

void begin(Chunk chunk, TermBuilder terms, SortBuilder sorts) {
  this.chunk = chunk;
  this.terms = terms;
  this.sorts = sorts;
}

/** Lets go of the command, which may have been what filled the memory. */
void finish() {
  begin(null, null, null);
  setContext(null);
  setTokenStream(null);
}
}

command returns [Command value]
  : '(' ( declaration { $value = $declaration.value; }
        | action      { $value = $action.value; }
        | query       { $value = $query.value; }
        | setting     { $value = $setting.value; }
        ) ')'
  ;

declaration returns [Command value] locals [List<Token> names = new ArrayList<>(), List<SortTerm> takes = new ArrayList<>()]
  : 'declare-const' symbol sort
    { $value = sorts.declare($symbol.start, $takes, $sort.value); }
  | 'declare-fun' symbol '(' (taken=sort { $takes.add($taken.value); })* ')' result=sort
    { $value = sorts.declare($symbol.start, $takes, $result.value); }
  | 'define-const' symbol sort { terms.beginDefinition($symbol.start, $sort.value); } term
    { $value = terms.endDefinition($term.start); }
  | 'define-fun' symbol '(' parameter* ')' sort { terms.beginDefinition($symbol.start, $sort.value); } term
    { $value = terms.endDefinition($term.start); }
  | 'define-fun-rec' symbol { $names.add($symbol.start); } '(' sortedVariable* ')' sort sExpression
    { $value = new Command.DefineRecursive($names); }
  | 'define-funs-rec'
    '(' ('(' symbol { $names.add($symbol.start); } '(' sortedVariable* ')' sort ')')+ ')'
    '(' sExpression+ ')'
    { $value = new Command.DefineRecursive($names); }
  | 'declare-sort' symbol NUMERAL?
    { $value = sorts.declare($symbol.start, $NUMERAL); }
  | 'define-sort' name=symbol '(' (symbol { sorts.parameter($symbol.start); })* ')' sort
    { $value = sorts.define($name.start, $sort.value); }
  | 'declare-sort-parameter' symbol
    { $value = new Command.DeclareDatatypes(List.of(Datatype.parameter($symbol.start))); }
  | 'declare-datatype' symbol { Datatype one = new Datatype($symbol.start); } datatype[one]
    { $value = new Command.DeclareDatatypes(List.of(one)); }
  | 'declare-datatypes' { List<Datatype> all = new ArrayList<>(); int count = 0; } '('
    ( ('(' symbol NUMERAL ')' { all.add(new Datatype($symbol.start)); })+ ')'
      '(' (datatype[Datatype.next(all, count++, getCurrentToken(), chunk)])+ ')'
    // Before SMT-LIB 2.6, the parameters came first, and each name with its constructors.
    | (symbol { count++; })* ')' '('
      ( '(' symbol { Datatype next = new Datatype($symbol.start); next.foreign = count > 0; all.add(next); }
        constructor[next]+ ')'
      )* ')'
    ) { $value = new Command.DeclareDatatypes(all); }
  ;

action returns [Command value] locals [List<Written> list = new ArrayList<>()]
  : 'assert' formula { $value = terms.assertion($formula.value); }
  | 'check-sat' (formula { $list.add($formula.value); })* { $value = new Command.Check($list); }
  | 'check-sat-assuming' '(' (formula { $list.add($formula.value); })* ')'
    { $value = new Command.Check($list); }
  | 'check-sat-using' sExpression+ { $value = new Command.Check($list); }
  | direction=('minimize' | 'maximize') term { $list.add(terms.finishNumber($term.start, $term.stop)); }
    (KEYWORD attributeValue)*
    { $value = new Command.Optimise($list.get(0), $direction.text.equals("maximize")); }
  | 'assert-soft' formula { $list.add($formula.value); }
    { SoftAttributes soft = new SoftAttributes(chunk); }
    (KEYWORD attributeValue { soft.set($KEYWORD, $attributeValue.start, $attributeValue.stop); })*
    { $value = soft.command($list.get(0)); }
  | 'push' NUMERAL? { $value = new Command.Push(Numerals.levels($NUMERAL, chunk)); }
  | 'pop' NUMERAL?  { $value = new Command.Pop(Numerals.levels($NUMERAL, chunk)); }
  | 'reset'            { $value = Command.Plain.RESET; }
  | 'reset-assertions' { $value = Command.Plain.RESET_ASSERTIONS; }
  | 'exit'             { $value = Command.Plain.EXIT; }
  ;

query returns [Command value] locals [List<Written> list = new ArrayList<>()]
  : 'get-value' { terms.admitAbstractValues(); }
    '(' (term { $list.add(terms.finish($term.start, $term.stop)); })+ ')'
    { $value = new Command.GetValue($list); }
  | 'eval' { terms.admitAbstractValues(); } term (KEYWORD attributeValue)*
    { $value = new Command.Eval(terms.finish($term.start, $term.stop)); }
  | 'simplify' term (KEYWORD attributeValue)*
    { $value = new Command.Simplify(terms.finish($term.start, $term.stop)); }
  | 'get-qe' formula { $value = new Command.Eliminate($formula.value); }
  | 'get-interpolant' a=formula b=formula { $value = new Command.Interpolant($a.value, $b.value); }
  | 'get-interpolants' { PartNames parts = new PartNames(chunk); } part[parts]+ { $value = parts.command(); }
  | 'apply' tactic=sExpression (KEYWORD attributeValue)*
    { $value = new Command.Apply(chunk.text($tactic.start, $tactic.stop)); }
  | 'get-model'             { $value = Command.Plain.GET_MODEL; }
  | 'get-assignment'        { $value = Command.Plain.GET_ASSIGNMENT; }
  | 'get-assertions'        { $value = Command.Plain.GET_ASSERTIONS; }
  | 'get-unsat-core'        { $value = Command.Plain.GET_UNSAT_CORE; }
  | 'get-unsat-assumptions' { $value = Command.Plain.GET_UNSAT_ASSUMPTIONS; }
  | 'get-proof'             { $value = Command.Plain.GET_PROOF; }
  | 'get-objectives'        { $value = Command.Plain.GET_OBJECTIVES; }
  | 'get-info' KEYWORD      { $value = new Command.GetInfo($KEYWORD.text); }
  | 'get-option' KEYWORD    { $value = new Command.GetOption($KEYWORD.text); }
  | 'echo' STRING           { $value = new Command.Echo($STRING.text); }
  ;

setting returns [Command value]
  : 'set-logic' symbol                 { $value = Command.Plain.NOTE; }
  | 'set-info' KEYWORD attributeValue? { $value = Command.Plain.NOTE; }
  | 'set-option' KEYWORD attributeValue
    { $value = new Command.SetOption($KEYWORD.text, $attributeValue.start); }
  ;

part [PartNames parts]
  : symbol { $parts.name($start); }
  | '(' { $parts.open($start); } part[$parts]+ ')' { $parts.close($start); }
  ;

formula returns [Written value]
  : term { $value = terms.finishFormula($term.start, $term.stop); }
  ;

// Leaves one term on the builder's stack. Plain symbols and applications are most of any script, so
// they are matched here; each rule that is entered costs an object.
term locals [int base]
  : SYMBOL  { terms.constant($start); }
  | NUMERAL { terms.literal($start); }
  | '(' ( head=SYMBOL { $base = terms.enter($head); } term* { terms.apply($head, $base); }
        | compound
        ) ')'
  | otherSymbol { terms.constant($start); }
  | (DECIMAL | HEXADECIMAL | BINARY | STRING) { terms.literal($start); }
  ;

compound locals [int base, Indexed indexed]
  : otherSymbol { $base = terms.enter($start); } term* { terms.apply($start, $base); }
  | 'let' { $base = terms.beginLet(); } '(' binding* ')' { terms.bind($base); } term
    { terms.endLet($base); }
  | '!' term attribute+
  | 'as' symbol sort { terms.constant($symbol.start); terms.ascribe($symbol.start, $sort.value); }
  | '_' symbol { Literals.requireWord($symbol.start, chunk); } NUMERAL { terms.word($symbol.start, $NUMERAL); }
  | '(' ( '_' symbol { $indexed = new Indexed($symbol.start, chunk); }
          (index { $indexed.add($index.start); })+ ')' { $base = terms.base(); } term+
          { terms.apply($indexed, $base); }
        | 'as' symbol sort ')' { $base = terms.enter($symbol.start); } term+
          { terms.apply($symbol.start, $sort.value, $base); }
        )
  | binder=('forall' | 'exists') { $base = terms.beginLet(); }
    '(' (sortedVariable { terms.boundVariable($sortedVariable.name, $sortedVariable.value); })+ ')'
    { terms.beginQuantifier($base); } term { terms.endQuantifier($binder, $base); }
  | binder='match' term { Match cases = terms.beginMatch($binder); }
    '(' matchCase[cases]+ ')' { terms.push(cases.term(), $binder); }
  ;

binding : '(' symbol term ')' { terms.binding($symbol.start); } ;

parameter : sortedVariable { terms.parameter($sortedVariable.name, $sortedVariable.value); } ;

sortedVariable returns [Token name, SortTerm value]
  : '(' symbol sort ')' { $name = $symbol.start; $value = $sort.value; }
  ;

attribute
  : KEYWORD { Token value = null; } (attributeValue { value = $attributeValue.start; })?
    { terms.annotate($KEYWORD, value); }
  ;

sort returns [SortTerm value] locals [List<SortTerm> arguments]
  : symbol { $value = sorts.apply($symbol.start, List.of()); }
  | '(' ( '_' symbol first=index more=index* { $value = sorts.indexed($symbol.start, $first.start, $more.ctx == null); }
        | symbol { $arguments = new ArrayList<>(); } (inner=sort { $arguments.add($inner.value); })+
          { $value = sorts.apply($symbol.start, $arguments); }
        ) ')'
  ;

datatype [Datatype type]
  : '(' ('par' { $type.foreign = true; } '(' symbol+ ')' '(' constructor[$type]+ ')' | constructor[$type]+) ')'
  ;

constructor [Datatype type]
  : bare=(SYMBOL | QUOTED_SYMBOL) { $type.functions.add($bare); }
  | '(' symbol { $type.functions.add($symbol.start); }
    ('(' symbol sExpression ')' { $type.addSelector($symbol.start); })* ')'
  ;

matchCase [Match cases] locals [int group]
  : '(' ( bare=(SYMBOL | QUOTED_SYMBOL | '_') { $group = terms.beginCase($cases, $bare, true); }
        | '(' symbol ')' { $group = terms.beginCase($cases, $symbol.start, false); }
        ) term ')' { terms.endCase($cases, $group); }
  ;

index : NUMERAL | DECIMAL | HEXADECIMAL | symbol ;

attributeValue
  : NUMERAL | DECIMAL | HEXADECIMAL | BINARY | STRING | symbol | '(' sExpression* ')'
  ;

sExpression
  : attributeValue | KEYWORD | '!' | '_' | 'as' | 'let' | 'forall' | 'exists' | 'match'
  ;

symbol : SYMBOL | otherSymbol ;

// The standard reserves the names of commands, but generated scripts use them as symbols.
otherSymbol
  : QUOTED_SYMBOL | 'par'
  | 'assert' | 'check-sat' | 'check-sat-assuming' | 'declare-const' | 'declare-datatype'
  | 'declare-datatypes' | 'declare-fun' | 'declare-sort' | 'define-const' | 'define-fun'
  | 'define-fun-rec' | 'define-funs-rec' | 'define-sort' | 'echo' | 'exit' | 'get-assertions'
  | 'get-assignment' | 'get-info' | 'get-model' | 'get-option' | 'get-proof'
  | 'get-unsat-assumptions' | 'get-unsat-core' | 'get-value' | 'pop' | 'push' | 'reset'
  | 'reset-assertions' | 'set-info' | 'set-logic' | 'set-option'
  | 'assert-soft' | 'get-objectives' | 'maximize' | 'minimize'
  | 'check-sat-using' | 'declare-sort-parameter' | 'eval' | 'simplify' | 'apply' | 'get-qe'
  | 'get-interpolant' | 'get-interpolants'
  ;

OPEN          : '(' ;
CLOSE         : ')' ;
NUMERAL       : DIGIT+ ;
DECIMAL       : DIGIT+ '.' DIGIT+ ;
HEXADECIMAL   : '#x' [0-9a-fA-F]+ ;
BINARY        : '#b' [01]+ ;
STRING        : '"' (~'"' | '""')* '"' ;
SYMBOL        : LETTER (LETTER | DIGIT)* ;
QUOTED_SYMBOL : '|' ~'|'* '|' ;
KEYWORD       : ':' (LETTER | DIGIT)+ ;
COMMENT       : ';' ~[\r\n]* -> skip ;
SPACE         : [ \t\r\n\f\u000B\u001A\u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ -> skip ;

// No rule of the parser takes these two. The first keeps 2x from being read as 2 and x.
MALFORMED     : (DIGIT | '#') (LETTER | DIGIT)* ;
UNEXPECTED    : . ;

fragment DIGIT  : [0-9] ;
fragment LETTER : [a-zA-Z~!@$%^&*_+=<>.?/-] ;
