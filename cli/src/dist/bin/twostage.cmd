@echo off
rem Starts twostage with the Java of JAVA_HOME or the PATH. TWOSTAGE_OPTS adds JVM options.
setlocal
for %%I in ("%~dp0..") do set "INSTALL=%%~fI"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

set "VERSION=0"
for /f "tokens=3" %%V in ('""%JAVA%" -version 2^>^&1 ^| findstr /c:" version ""') do for /f "delims=.-+_" %%M in ("%%~V") do set "VERSION=%%M"
if %VERSION% LSS 17 (
  echo twostage: Java was not found, or is too old. Install a JDK, version 17 or newer, and set JAVA_HOME to it. 1>&2
  exit /b 2
)

set "OPTIONS="
if %VERSION% GEQ 23 set "OPTIONS=--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
"%JAVA%" "@%INSTALL%\bin\jvm.options" %OPTIONS% "-Dtwostage.install=%INSTALL%" %TWOSTAGE_OPTS% -cp "%INSTALL%\lib\*" twostage.cli.Main %*
exit /b %ERRORLEVEL%
