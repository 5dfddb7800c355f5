grammar Soil

// The grammar knows no block kind and no unit. Its tokens come from src/syntax/scanner.ts, because what a
// word means depends on its place: `m` is a unit only after a number. A line with a syntax error arrives
// as one BROKEN token, so it cannot disturb its neighbours.

entry Sheet: items+=Item? (NL items+=Item?)*;

Item: Heading | Prose | Row | Import | Check | Plot | Block | FunctionDefinition | Definition | Show | Broken;

Heading: text=HEADING;
Prose: text=PROSE;
Row: text=ROW;
Broken: text=BROKEN;
Import: 'import' path=Text;
Check: 'check' condition=Expression;
Plot: 'plot' subjects+=Expression (',' subjects+=Expression)*;
Definition: name=Name '=' value=Expression;
FunctionDefinition: name=FUNCTION '(' (parameters+=Name (',' parameters+=Name)*)? ')' '=' body=Expression;
Show: value=Expression;
Block: kind=KIND name=Name? ('like' like+=Name ('.' like+=Name)*)? '{' items+=Item? (NL items+=Item?)* '}';

Expression: Logic;

infix Logic on Negation: 'and' > 'or';

Negation infers Expression: {infer Unary} operator='not' operand=Negation | Comparison;

Comparison infers Expression:
    Conversion ({infer Comparison.left=current} operator=('<' | '<=' | '>' | '>=' | '==' | '!=' | '~=') right=Conversion
        (toleranceKind=('within' | '+-') tolerance=Conversion)?)*;

Conversion infers Expression: Arithmetic ({infer Conversion.value=current} '->' unit=Unit)*;

infix Arithmetic on Signed: '*' | '/' > '+' | '-';

Signed infers Expression: {infer Unary} operator=('-' | '+') operand=Signed | Power;

Power infers Expression: Postfix ({infer Power.base=current} '^' exponent=Signed)?;

Postfix infers Expression:
    Primary (
        {infer Member.receiver=current} '.' member=Name
        | {infer Call.callee=current} '(' (arguments+=Argument (',' arguments+=Argument)*)? close=Close
        | {infer Index.list=current} '[' index=Expression close=Close
    )*;

Argument: (name=Name '=')? value=Expression;

Primary infers Expression:
    Quantity | Text | Name
    | {infer Truth} value=('true' | 'false')
    | {infer Group} '(' inner=Expression close=Close
    | {infer List} '[' (elements+=Expression (',' elements+=Expression)*)? close=Close unit=Unit?
    | {infer Choice} 'if' condition=Expression 'then' whenTrue=Expression 'else' whenFalse=Expression;

Quantity: number=NUMBER unit=Unit?;
Text: text=STRING;
Name: text=NAME;
Unit: text=UNIT;
Close: text=(')' | ']');

// The patterns sketch each token for the reader; the scanner has the full rules.
terminal NL: /[\n;]/;
terminal HEADING: /#[^\n]*/;
terminal PROSE: />[^\n]*/;
terminal ROW: /\|[^\n]*/;
terminal NUMBER: /(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?/;
terminal STRING: /"[^"\n]*"/;
terminal NAME: /[a-zA-Z_][\w']*/;
terminal KIND: /[a-zA-Z_]\w*(?=[^\n]*\{)/;
terminal FUNCTION: /[a-zA-Z_][\w']*(?=\([^\n]*\) *=)/;
terminal UNIT: /[a-zA-Z%°][\w*\/^-]*/;
terminal BROKEN: /[^\n]+/;
hidden terminal COMMENT: /\/\/[^\n]*/;
hidden terminal SPACE: /[ \t\r]+/;
