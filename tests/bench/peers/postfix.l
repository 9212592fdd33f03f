%option noyywrap nounput noinput
%{
#include <string.h>
#include "parser.h"
%}
%%
[ \t\r\n]+             ;
[A-Za-z][A-Za-z0-9]*   { yylval = strdup(yytext); return ID; }
[0-9]+                 { yylval = strdup(yytext); return NUM; }
.                      return yytext[0];
