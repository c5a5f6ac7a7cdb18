; Compiled by installer/windows.py, which defines VERSION, NUMERIC_VERSION, WORK, OUTPUT and perhaps SIGN.
Target amd64-unicode
SetCompressor /SOLID lzma
SetCompressorDictSize 32
ManifestDPIAware true
RequestExecutionLevel admin
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include WordFunc.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\SPRTcal"
; Exit statuses, beside NSIS's own 1 (cancelled) and 2 (failed).
!define STILL_RUNNING 3
!define NEWER_INSTALLED 4

Name "SPRTcal ${VERSION}"
BrandingText "SPRTcal ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$PROGRAMFILES64\SPRTcal"
InstallDirRegKey HKLM "${ENTRY}" "InstallLocation"

!ifdef SIGN
  !uninstfinalize `${SIGN} "%1"` = 0
!endif

!define MUI_ICON "${WORK}/tree/sprtcal.ico"
!define MUI_UNICON "${WORK}/tree/sprtcal.ico"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_LICENSEPAGE_TEXT_TOP "$(LicencesTop)"
!define MUI_LICENSEPAGE_TEXT_BOTTOM "$(LicencesBottom)"
!define MUI_LICENSEPAGE_BUTTON "$(^NextBtn)"
!define MUI_FINISHPAGE_TEXT "$(Finished)"

!insertmacro MUI_PAGE_WELCOME
!define MUI_PAGE_HEADER_TEXT "$(Licences)"
!define MUI_PAGE_HEADER_SUBTEXT "$(LicencesSubtitle)"
!insertmacro MUI_PAGE_LICENSE "${WORK}/tree/libraries.txt"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(Removing)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Windows' own language chooses between them.
!insertmacro MUI_LANGUAGE "English"
!insertmacro MUI_LANGUAGE "Spanish"

!macro Words name english spanish
  LangString ${name} ${LANG_ENGLISH} "${english}"
  LangString ${name} ${LANG_SPANISH} "${spanish}"
!macroend
!insertmacro Words Purpose \
  "Calibration of platinum resistance thermometers" \
  "Calibración de termómetros de resistencia de platino"
!insertmacro Words Welcome \
  "This installs SPRTcal for everyone who uses this computer. It needs no network.$\n$\nAn earlier version is replaced. Your laboratory's records are kept." \
  "Se instalará SPRTcal para todos los usuarios de este equipo. No se necesita red.$\n$\nSi hay una versión anterior, se sustituye. Los registros de su laboratorio se conservan."
!insertmacro Words Licences "Licences" "Licencias"
!insertmacro Words LicencesSubtitle "SPRTcal is free software." "SPRTcal es software libre."
!insertmacro Words LicencesTop "What is installed, and under which licence:" "Lo que se instala, y con qué licencia:"
!insertmacro Words LicencesBottom \
  "The full texts are installed in the folder named licences." \
  "Los textos completos se instalan en la carpeta licences."
!insertmacro Words Finished \
  "SPRTcal is in the Start menu.$\n$\nBefore you calibrate, run the self-test in its Help menu, and keep the report in your quality file." \
  "SPRTcal está en el menú Inicio.$\n$\nAntes de calibrar, ejecute la autocomprobación del menú Ayuda y guarde el informe en su archivo de calidad."
!insertmacro Words Removing \
  "SPRTcal will be removed from this computer. Your laboratory's records are kept." \
  "Se quitará SPRTcal de este equipo. Los registros de su laboratorio se conservan."
!insertmacro Words Running \
  "SPRTcal is open, perhaps for another user of this computer. Let any measurement finish, close it, and try again." \
  "SPRTcal está abierto, quizá para otro usuario de este equipo. Deje que termine cualquier medición, ciérrelo y vuelva a intentarlo."
!insertmacro Words Newer \
  "A newer SPRTcal is installed, and this one may not open its records. To go back, uninstall it first." \
  "Hay instalado un SPRTcal más reciente, y puede que este no abra sus registros. Para volver atrás, desinstálelo primero."
!insertmacro Words NotRemoved \
  "The installed version could not be removed. Restart the computer and try again." \
  "No se pudo quitar la versión instalada. Reinicie el equipo y vuelva a intentarlo."
!insertmacro Words OldWindows "SPRTcal needs Windows 10 or later." "SPRTcal necesita Windows 10 o posterior."
!insertmacro Words PathUnchanged "The PATH could not be changed." "No se pudo cambiar el PATH."

VIProductVersion "${NUMERIC_VERSION}"
VIAddVersionKey /LANG=0 "ProductName" "SPRTcal"
VIAddVersionKey /LANG=0 "ProductVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "FileDescription" "SPRTcal setup"
VIAddVersionKey /LANG=0 "LegalCopyright" "The SPRTcal project"

!macro Refuse words status
  MessageBox MB_OK|MB_ICONSTOP "${words}" /SD IDOK
  SetErrorLevel ${status}
  Quit
!macroend

; A running copy may be taking readings, so it is never ended. Windows lets no one write to a loaded library.
!macro WaitUntilClosed folder
  ${DoWhile} ${FileExists} "${folder}\runtime\python311.dll"
    ClearErrors
    FileOpen $0 "${folder}\runtime\python311.dll" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${STILL_RUNNING}
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro ChangePath change
  nsExec::ExecToLog '"$INSTDIR\runtime\python.exe" "$INSTDIR\runtime\search_path.py" ${change} "$INSTDIR\bin"'
  Pop $0
  ${If} $0 != 0
    DetailPrint "$(PathUnchanged)"
  ${EndIf}
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

Function .onInit
  SetShellVarContext all
  ${IfNot} ${AtLeastWin10}
    !insertmacro Refuse "$(OldWindows)" 2
  ${EndIf}
  ReadRegStr $0 HKLM "${ENTRY}" "NumericVersion"
  ${VersionCompare} "$0" "${NUMERIC_VERSION}" $0
  ${If} $0 == 1
    !insertmacro Refuse "$(Newer)" ${NEWER_INSTALLED}
  ${EndIf}
FunctionEnd

; Only the installed version's own uninstaller knows which files are its.
Function RemoveInstalledVersion
  ReadRegStr $1 HKLM "${ENTRY}" "InstallLocation"
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    !insertmacro WaitUntilClosed $1
    ClearErrors
    ExecWait '"$1\uninstall.exe" /S _?=$1' $0
    ${If} ${Errors}
    ${OrIf} $0 != 0
      !insertmacro Refuse "$(NotRemoved)" 2
    ${EndIf}
    Delete "$1\uninstall.exe"
    RMDir "$1"
  ${EndIf}
FunctionEnd

Section
  !insertmacro WaitUntilClosed $INSTDIR
  Call RemoveInstalledVersion

  ; These come first, so that an installation that is cut short can be removed or repeated.
  SetOutPath "$INSTDIR"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKLM "${ENTRY}" "DisplayName" "SPRTcal"
  WriteRegStr HKLM "${ENTRY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKLM "${ENTRY}" "NumericVersion" "${NUMERIC_VERSION}"
  WriteRegStr HKLM "${ENTRY}" "DisplayIcon" "$INSTDIR\sprtcal.ico"
  WriteRegStr HKLM "${ENTRY}" "Publisher" "The SPRTcal project"
  WriteRegStr HKLM "${ENTRY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKLM "${ENTRY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKLM "${ENTRY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKLM "${ENTRY}" "NoModify" 1
  WriteRegDWORD HKLM "${ENTRY}" "NoRepair" 1
  SectionGetSize 0 $0
  WriteRegDWORD HKLM "${ENTRY}" "EstimatedSize" $0

  File /r "${WORK}/tree/*"
  !insertmacro ChangePath add
  CreateShortcut /NoWorkingDir "$SMPROGRAMS\SPRTcal.lnk" "$INSTDIR\runtime\pythonw.exe" "-m cli" \
    "$INSTDIR\sprtcal.ico" 0 SW_SHOWNORMAL "" "$(Purpose)"
SectionEnd

Section "Uninstall"
  SetShellVarContext all
  !insertmacro WaitUntilClosed $INSTDIR
  !insertmacro ChangePath remove
  Delete "$SMPROGRAMS\SPRTcal.lnk"
  !include "${WORK}/removals.nsh"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKLM "${ENTRY}"
SectionEnd
