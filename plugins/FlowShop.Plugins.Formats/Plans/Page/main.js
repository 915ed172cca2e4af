// Fills the page from top to bottom. PageExporter.cs joins the scripts into one, and this one comes last.

showSetting();
showViolations();
showFigures();
showSchedule();
showWhy();
showMachines();
showSearch();
showDiagnostics();
showOrder();
