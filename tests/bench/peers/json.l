%option noyywrap nounput noinput 8bit
%{
#include "parser.h"
%}
DIGIT [0-9]
ESCAPE \\(["\\/bfnrt]|u[0-9A-Fa-f]{4})
%%
[ \t\r\n]+                                             ;
\"([^"\\\x00-\x1f]|{ESCAPE})*\"                        return STRING;
-?(0|[1-9]{DIGIT}*)(\.{DIGIT}+)?([eE][+-]?{DIGIT}+)?   return NUMBER;
true                                                   return TRUE;
false                                                  return FALSE;
null                                                   return NOTHING;
.                                                      return yytext[0];
