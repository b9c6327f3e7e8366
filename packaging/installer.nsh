; Lists Riparian under "Open with" for CSV files, and leaves their default program alone.

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Riparian.Csv" "" "CSV file"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Riparian.Csv\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.csv\OpenWithProgids" "Riparian.Csv" ""
!macroend

!macro customUnInstall
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.csv\OpenWithProgids" "Riparian.Csv"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Riparian.Csv"
!macroend
