@echo off
rem Starts twostage with the Java of JAVA_HOME or the PATH. TWOSTAGE_OPTS adds JVM options.
setlocal
for %%I in ("%~dp0..") do set "INSTALL=%%~fI"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

rem Java refuses options that are newer than itself, so its version need not be parsed.
rem The first option is from 17, and the second from 23.
set "OPTIONS=--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
"%JAVA%" %OPTIONS% -version >nul 2>&1
if %ERRORLEVEL% EQU 0 goto run
set "OPTIONS="
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if %ERRORLEVEL% EQU 0 goto run
echo twostage: Java was not found, or is too old. Install a JDK, version 17 or newer, and set JAVA_HOME to it. 1>&2
exit /b 2

:run
"%JAVA%" "@%INSTALL%\bin\jvm.options" %OPTIONS% "-Dtwostage.install=%INSTALL%" %TWOSTAGE_OPTS% -cp "%INSTALL%\lib\*" twostage.cli.Main %*
exit /b %ERRORLEVEL%
