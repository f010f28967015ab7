@echo off
rem Runs sparsebench on Windows, from an unpacked archive or from a checkout that Maven has built.
rem JAVA_HOME chooses the JVM, and SPARSEBENCH_JAVA_OPTS adds flags such as -Xmx16g.
setlocal DisableDelayedExpansion
for %%D in ("%~dp0..") do set "SB_ROOT=%%~fD"
set "SB_JAVA=java"
if defined JAVA_HOME set "SB_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%SB_JAVA%" goto no_java
if not defined JAVA_HOME where /q java || goto no_java

set "SB_CLASSPATH=%SB_ROOT%\lib\*"
if not exist "%SB_ROOT%\pom.xml" goto run
if not exist "%SB_ROOT%\harness\target\lib" goto not_built
set "SB_CLASSPATH=%SB_ROOT%\harness\target\*;%SB_ROOT%\harness\target\lib\*"

:run
set "SB_KERNEL=-Dsparsebench.kernel=vector"
if "%~1"=="fit" set "SB_KERNEL="
if "%~1"=="predict" set "SB_KERNEL="
"%SB_JAVA%" --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED ^
  -Dsun.misc.unsafe.memory.access=allow -Dfile.encoding=UTF-8 -Djava.awt.headless=true ^
  -XX:MaxRAMPercentage=50 "-Dsparsebench.home=%SB_ROOT%" %SB_KERNEL% %SPARSEBENCH_JAVA_OPTS% ^
  -cp "%SB_CLASSPATH%" sparsebench.harness.internal.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
echo sparsebench: cannot find java: install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 2

:not_built
echo sparsebench: build this checkout first: mvn -Dquick -Dmaven.test.skip package 1>&2
exit /b 2
