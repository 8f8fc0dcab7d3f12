@echo off
rem Starts Weft on Windows. In a checkout it first builds what is missing or stale; as bin\weft.cmd
rem of the archive it uses lib\weft.jar. JAVA_HOME picks the Java; WEFT_JAVA_OPTS passes options.
setlocal DisableDelayedExpansion
set "WEFT_HOME=%~dp0"
set "WEFT_JAVA=java"
if defined JAVA_HOME set "WEFT_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%WEFT_JAVA%" goto found
if not defined JAVA_HOME where /q java && goto found
echo weft: Java was not found; install JDK 17 or later, or set JAVA_HOME to one 1>&2
exit /b 2

:found
set "WEFT_JAR=%WEFT_HOME%..\lib\weft.jar"
if not exist "%WEFT_HOME%shell\pom.xml" goto run
set "WEFT_JAR=%WEFT_HOME%shell\target\weft.jar"
if not exist "%WEFT_JAR%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:WEFT_HOME; $built = (Get-Item -LiteralPath $env:WEFT_JAR).LastWriteTime; $all = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main, userland\programs, course\exercises, course\labs | Get-ChildItem -Recurse); if ($all | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo weft: building, which happens only after a change 1>&2
call mvn -B -q -Dquick -Dmaven.test.skip=true -f "%WEFT_HOME%pom.xml" package <nul 1>&2
if not errorlevel 1 goto run
echo weft: the build failed; it needs Maven and JDK 17 or later 1>&2
exit /b 2

:run
rem Java refuses two collectors, so ours yields to the user's, and to a file of options that may
rem hold one. Delayed expansion keeps the quotes and ampersands in these variables from being read.
setlocal EnableDelayedExpansion
set "WEFT_CHOSEN=options !WEFT_JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set "WEFT_CHOSEN=%WEFT_CHOSEN:"=%"
set "WEFT_COLLECTOR=-XX:+UseSerialGC"
for %%c in (SerialGC ParallelGC G1GC ZGC ShenandoahGC EpsilonGC AggressiveHeap @ XX:Flags VMOptionsFile) do call :yield %%c
endlocal & set "WEFT_COLLECTOR=%WEFT_COLLECTOR%"
rem Weft writes UTF-8, so the console is switched to that until it ends.
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "WEFT_PAGE=%%p"
chcp 65001 <nul >nul
"%WEFT_JAVA%" %WEFT_COLLECTOR% %WEFT_JAVA_OPTS% -jar "%WEFT_JAR%" %*
set "WEFT_CODE=%ERRORLEVEL%"
if defined WEFT_PAGE chcp %WEFT_PAGE% <nul >nul
exit /b %WEFT_CODE%

:yield
call set "WEFT_OTHERS=%%WEFT_CHOSEN:%1=%%"
if not "%WEFT_OTHERS%"=="%WEFT_CHOSEN%" set "WEFT_COLLECTOR="
exit /b 0
