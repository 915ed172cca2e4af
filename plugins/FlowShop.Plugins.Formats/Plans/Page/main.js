// Fills the page from top to bottom. PageExporter.cs joins the scripts into one, and this one comes last.

showSetting();
showFigures();
showSchedule();
showMachines();
showSearch();
showDiagnostics();
showOrder();
