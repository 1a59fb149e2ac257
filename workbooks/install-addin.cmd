@echo off
rem Double-click this file to install or update xlrc and its Excel add-in.
rem The Japanese at its end is in code page 932, and is reached only under that code page.
setlocal DisableDelayedExpansion
set "installer=%~dp0..\xlrc\cli\installer.py"
if not exist "%installer%" goto explain
rem Any Python will do to run the installer, which then chooses among them all.
rem Asked for a Python that it lacks, python.org's install manager would download one unasked.
set PYTHON_MANAGER_AUTOMATIC_INSTALL=false
set python=
set "listing=%TEMP%\xlrc-pythons-%RANDOM%.txt"
py -0p >"%listing%" 2>nul
if not %errorlevel%==0 goto unlisted
for /f "usebackq tokens=1 delims=[ " %%T in ("%listing%") do call :try_listed "%%T"
goto install

:try_listed
set "tag=%~1"
if "%tag:~0,1%"=="-" call :try py %tag%
exit /b

:try
if defined python exit /b
%* -I -c "" >nul 2>&1
if %errorlevel%==0 set "python=%*"
exit /b

:unlisted
call :try python
call :try py

:install
del "%listing%" >nul 2>&1
if not defined python goto explain
%python% -I "%installer%"
set status=%errorlevel%
pause
exit /b %status%

:explain
echo Nothing was installed.
if exist "%installer%" echo Install the 64-bit Python from python.org, version 3.13, then double-click this file again.
if not exist "%installer%" echo Extract the whole ZIP file, then double-click this file in the extracted folder.
rem These four bytes are two letters in code page 932, and more in a Western one.
set "letters=はい"
if "%letters:~2%"=="" goto japanese
pause
exit /b 2

:japanese
echo 何もインストールしていません。
if exist "%installer%" echo python.org の64ビット版Python 3.13をインストールしてから、もう一度ダブルクリックしてください。
if not exist "%installer%" echo ZIPファイルをすべて展開してから、展開先のこのファイルをダブルクリックしてください。
pause
exit /b 2
