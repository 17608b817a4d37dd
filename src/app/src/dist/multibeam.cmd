@echo off
rem Runs the command line from the jars beside this script. JAVA_HOME chooses the JDK and JAVA_OPTS passes options to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% -cp "%~dp0lib\*" dev.multibeam.app.Main %*
exit /b %ERRORLEVEL%
