%define api.value.type {char *}
%code {
#include <stdio.h>
#include <stdlib.h>
int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
}
%token ID NUM
%%
E: E '+' T { puts("+"); } | T;
T: T '*' F { puts("*"); } | F;
F: '(' E ')' | ID { puts($1); free($1); } | NUM { puts($1); free($1); };
%%
int main(void) { return yyparse(); }
