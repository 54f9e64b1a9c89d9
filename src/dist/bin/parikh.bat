@echo off
rem Starts Parikh. JAVA_HOME picks the Java runtime, and PARIKH_JAVA_OPTS adds options for it.
setlocal
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "FLAGS=-XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxInlineLevel=6 -XX:FreqInlineSize=120"
set "FLAGS=%FLAGS% -XX:C1MaxInlineLevel=3 -XX:C1MaxInlineSize=12 -XX:TypeProfileLevel=0 -XX:Tier3BackEdgeThreshold=7000 -XX:Tier4BackEdgeThreshold=320000"
set "FLAGS=%FLAGS% -XX:Tier4InvocationThreshold=40000 -XX:Tier4MinInvocationThreshold=4800 -XX:Tier4CompileThreshold=120000"
set "JARS=%LIB%\parikh-smt.jar;%LIB%\antlr4-runtime.jar;%LIB%\picocli.jar"
if "%~1"=="fuzz" goto oracles
if "%~1"=="bench" goto oracles
goto memory

:oracles
set "JARS=%LIB%\*"
set "FLAGS=%FLAGS% -XX:+IgnoreUnrecognizedVMOptions --enable-native-access=ALL-UNNAMED"
set "FLAGS=%FLAGS% --sun-misc-unsafe-memory-access=allow"

rem --memory is for the whole process, so the heap gets what the runtime leaves.
:memory
set "MEGABYTES=0"
:next
if "%~1"=="" goto run
set "WORD=%~1"
if "%WORD%"=="--memory" set /a "MEGABYTES=%~2" 2>nul
if "%WORD:~0,8%"=="-memory:" set /a "MEGABYTES=%WORD:~8%" 2>nul
shift
goto next

:run
set /a "HEAP=MEGABYTES / 2"
if %MEGABYTES% gtr 160 set /a "HEAP=MEGABYTES - 80"
set /a "YOUNG=HEAP / 6"
if %YOUNG% gtr 96 set "YOUNG=96"
set "SIZES=-XX:MaxRAMPercentage=50 -Xms192m -Xmn96m"
if %MEGABYTES% geq 10 set "SIZES=-Xmx%HEAP%m -Xmn%YOUNG%m"
"%JAVA%" %FLAGS% %SIZES% %PARIKH_JAVA_OPTS% -cp "%JARS%" org.parikhsmt.cli.Main %*
exit /b %ERRORLEVEL%
