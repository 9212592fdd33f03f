%option noyywrap nounput noinput
%{
#include <stdio.h>
#include "parser.h"
%}
%%
fn                      return T_fn;
var                     return T_var;
if                      return T_if;
else                    return T_else;
while                   return T_while;
return                  return T_return;
print                   return T_print;
int|bool                return T_type;
true|false              return T_truth;
[A-Za-z][A-Za-z0-9_]*   return T_id;
[0-9]+                  return T_num;
"||"                    return T_or;
"&&"                    return T_and;
"!"                     return T_not;
[=!]=                   return T_eqop;
[<>]=?                  return T_relop;
[*/%]                   return T_mulop;
[ \t\r\n]+|"//".*       ;
.                       return yytext[0];
%%
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
int main(void) { return yyparse(); }
