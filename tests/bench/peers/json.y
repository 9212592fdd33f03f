%code {
#include <stdio.h>
int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
}
%token STRING NUMBER TRUE FALSE NOTHING
%%
value: object | array | STRING | NUMBER | TRUE | FALSE | NOTHING;
object: '{' '}' | '{' members '}';
members: member | members ',' member;
member: STRING ':' value;
array: '[' ']' | '[' elements ']';
elements: value | elements ',' value;
%%
int main(void) { return yyparse(); }
