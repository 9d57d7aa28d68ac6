; Installs for one user, with no administrator rights.
; build.py defines VERSION, BUNDLE, ICON, REMOVALS and OUT.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
!ifdef NSIS_WIN32_MAKENSIS
  SetCompressor /SOLID lzma  ; Small but slow, and so not for a trial on Linux.
!endif

!include LogicLib.nsh
!include MUI2.nsh

!define WINDOW "$INSTDIR\vajamfor-window.exe"
!define SHORTCUT "$SMPROGRAMS\vajamfor.lnk"
!define APP_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\vajamfor"
!define SUFFIX_KEY "Software\Classes\.vajamfor"
!define STUDY "vajamfor.Study"
!define STUDY_KEY "Software\Classes\${STUDY}"

Name "vajamfor"
OutFile "${OUT}"
BrandingText "vajamfor ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\vajamfor"
InstallDirRegKey HKCU "${APP_KEY}" InstallLocation
AllowSkipFiles off

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(DataStays)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Windows' own language chooses. The first serves for all others.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Swedish
LangString Study ${LANG_ENGLISH} "vajamfor study"
LangString Study ${LANG_SWEDISH} "vajamfor-studie"
LangString Running ${LANG_ENGLISH} "vajamfor is running. Save your work, close it and try again."
LangString Running ${LANG_SWEDISH} "vajamfor är igång. Spara ditt arbete, stäng programmet och försök igen."
LangString OldStays ${LANG_ENGLISH} "The earlier version could not be removed. Uninstall it and try again."
LangString OldStays ${LANG_SWEDISH} "Den tidigare versionen kunde inte tas bort. Avinstallera den och försök igen."
LangString DataStays ${LANG_ENGLISH} "vajamfor will be uninstalled. Your studies, tariffs and settings are kept."
LangString DataStays ${LANG_SWEDISH} "vajamfor avinstalleras. Dina studier, taxor och inställningar finns kvar."

; A program that runs cannot be opened for writing.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "${program}"
    ClearErrors
    FileOpen $0 "${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDCANCEL`
      Abort
    ${EndIf}
  ${Loop}
!macroend

!macro WaitUntilAllClosed folder
  !insertmacro WaitUntilClosed "${folder}\vajamfor-window.exe"
  !insertmacro WaitUntilClosed "${folder}\vajamfor.exe"
!macroend

!macro AnnounceFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"  ; SHCNE_ASSOCCHANGED
!macroend

; By its own uninstaller, which knows its files. A tariff left behind would still be listed.
Function RemoveEarlierVersion
  ReadRegStr $1 HKCU "${APP_KEY}" InstallLocation
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    !insertmacro WaitUntilAllClosed $1
    ClearErrors
    ExecWait '"$1\uninstall.exe" /S _?=$1' $0  ; With _?= it runs in place, and can be waited for.
    ${If} ${Errors}
    ${OrIf} $0 != 0
      MessageBox MB_ICONSTOP "$(OldStays)" /SD IDOK
      Abort
    ${EndIf}
    Delete "$1\uninstall.exe"
    RMDir $1
  ${EndIf}
FunctionEnd

Section
  Call RemoveEarlierVersion
  SetOutPath $INSTDIR
  File /r "${BUNDLE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath $DOCUMENTS  ; The shortcut starts here, so that nothing is saved among the program.
  CreateShortcut "${SHORTCUT}" "${WINDOW}"

  WriteRegStr HKCU "${SUFFIX_KEY}" "" "${STUDY}"
  WriteRegStr HKCU "${STUDY_KEY}" "" "$(Study)"
  WriteRegStr HKCU "${STUDY_KEY}\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "${STUDY_KEY}\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro AnnounceFileTypes

  WriteRegStr HKCU "${APP_KEY}" DisplayName "vajamfor"
  WriteRegStr HKCU "${APP_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${APP_KEY}" DisplayIcon "${WINDOW},0"
  WriteRegStr HKCU "${APP_KEY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${APP_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${APP_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${APP_KEY}" NoModify 1
  WriteRegDWORD HKCU "${APP_KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro WaitUntilAllClosed $INSTDIR
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  Delete "${SHORTCUT}"

  ReadRegStr $0 HKCU "${SUFFIX_KEY}" ""
  ${If} $0 == "${STUDY}"
    DeleteRegKey HKCU "${SUFFIX_KEY}"
  ${EndIf}
  DeleteRegKey HKCU "${STUDY_KEY}"
  DeleteRegKey HKCU "${APP_KEY}"
  !insertmacro AnnounceFileTypes
SectionEnd
