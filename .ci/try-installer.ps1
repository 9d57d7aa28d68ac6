# Installs, upgrades, uses and uninstalls dist/vajamfor-*-setup.exe. For a Windows that is thrown away.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$setup = (Get-Item dist/vajamfor-*-setup.exe).FullName
$folder = "$env:LOCALAPPDATA\Programs\vajamfor"
$shortcut = "$env:APPDATA\Microsoft\Windows\Start Menu\Programs\vajamfor.lnk"
$data = "$env:APPDATA\vajamfor"

function Confirm-That($holds, $claim) { if (-not $holds) { throw "Not so: $claim" } }
function Invoke-Silently($program) {
    Confirm-That ((Start-Process $program /S -Wait -PassThru).ExitCode -eq 0) "$program succeeds"
}

Invoke-Silently $setup
New-Item -Force "$folder\mine.txt", "$data\mine.txt" | Out-Null
Invoke-Silently $setup
Confirm-That (Test-Path $shortcut) 'it is on the Start menu'

$env:PATH = "$env:SystemRoot\System32"
Set-Location $env:TEMP
& "$folder\vajamfor.exe" --version
& "$folder\vajamfor.exe" export typhus-a.xlsx --property typhus-a
& "$folder\vajamfor.exe" export typhus-a.pdf --property typhus-a

Set-Content prov.vajamfor '{"format": 1, "property": {"kind": "house"}}'
Invoke-Item prov.vajamfor  # As a double click does.
Start-Sleep 20
$window = Get-Process vajamfor-window
Confirm-That ($window.MainWindowTitle -like 'prov*vajamfor') 'the study opens in the window'
$window.Kill()
$window.WaitForExit()

Invoke-Silently "$folder\uninstall.exe"
Confirm-That ("$((Get-ChildItem $folder).Name)" -eq 'mine.txt') 'only what was installed is removed'
Confirm-That (Test-Path "$data\mine.txt") "the user's data is kept"
Confirm-That (-not (Test-Path $shortcut)) 'it has left the Start menu'
