namespace FlowShop.Cli;

/// <summary>What the starter workbook holds: a small week's work, which can be solved as it is.</summary>
/// <remarks>Every heading is one that leaves the reader nothing to guess.</remarks>
internal static class StarterSheets
{
    /// <param name="start">When the example's plan begins.</param>
    public static List<StarterSheet> For(DateTime start) =>
        [Orders(start), Routings(), Changeovers(), Calendar(start), Machines(), Settings(start), Help()];

    private static StarterSheet Orders(DateTime start) =>
        new(
            "Orders",
            Widths: [11, 11, 10, 18, 18, 10, 10, 11, 16],
            [
                ["Order", "Product", "Quantity", "Release", "Due", "Weight", "Status", "After", "Customer"],
                ["A-101", "Stool", 24, null, start.AddHours(5), 1, "open", null, "North store"],
                ["A-102", "Table", 6, null, start.AddHours(4), 3, "open", null, "Web shop"],
                ["A-103", "Bookcase", 10, start.AddHours(1), start.AddHours(8), 1, "open", null, "Web shop"],
                ["A-104", "Stool", 12, null, start.AddHours(9), 1, "open", "A-102", "South store"],
                ["A-105", "Table", 4, null, start.AddHours(7), 2, "open", null, "North store"],
            ]
        );

    private static StarterSheet Routings() =>
        new(
            "Routings",
            Widths: [12, 10, 20],
            [
                ["Product", "Colour", "Cut setup (min)", "Cut (min/piece)", "Sand (min/piece)", "Paint (min/piece)"],
                ["Stool", "White", 10, 2, 3, 2.5],
                ["Table", "Black", 15, 8, 10, 6],
                ["Bookcase", "White", 20, 6, 4, 7],
            ]
        );

    private static StarterSheet Changeovers() =>
        new(
            "Changeovers",
            Widths: [26, 10],
            [
                [@"Paint: from \ to (min)", "White", "Black"],
                ["Start", 5, 5],
                ["White", 0, 10],
                ["Black", 35, 0],
            ]
        );

    private static StarterSheet Calendar(DateTime start) =>
        new(
            "Calendar",
            Widths: [12, 24, 9, 9, 9, 22],
            [
                ["Machine", "Days", "From", "To", "Status", "Note"],
                ["all", "Mon-Fri", "06:00", "14:00", "open", "Early shift"],
                ["all", "Mon-Fri", "14:00", "22:00", "open", "Late shift"],
                ["all", "Mon-Fri", "10:00", "10:15", "closed", "Break"],
                ["Paint", "Mon-Sat", "06:00", "18:00", "open", "Its own hours"],
                ["all", FormattableString.Invariant($"{start.AddDays(4):yyyy-MM-dd}"), null, null, "closed", "Holiday"],
            ]
        );

    private static StarterSheet Machines() =>
        new(
            "Machines",
            Widths: [12, 11, 24],
            [
                ["Machine", "Unbroken", "Transport to next (min)"],
                ["Cut", "no", 5],
                ["Sand", "no", 10],
                ["Paint", "yes", null],
            ]
        );

    private static StarterSheet Settings(DateTime start) =>
        new(
            "Settings",
            Widths: [12, 18],
            [
                ["Setting", "Value"],
                ["Start", start],
                ["Time zone", null],
            ]
        );

    private static StarterSheet Help() =>
        new(
            "Help",
            Widths: [24, 110],
            [
                ["Where", "What to write"],
                ["Everywhere", "Replace the example with your own. Delete any column or sheet that you do not need."],
                ["Orders", "A row for each order. It needs a product that the routings have, and a quantity."],
                ["Release, Due", "The order does not start before its release, and should end by its due date."],
                ["Weight", "How much it counts if the order is late. The larger, the more. A blank is one."],
                ["Status", "An order that is done or cancelled is left out with --skip-finished."],
                ["After", "The orders that must come before this one, with commas between them."],
                ["Routings", "A row for each product, and a column for each machine in the order of the line."],
                ["Units", "Head a time as (min/piece), (s/piece), (min/order) or (pieces/h). Write 0 for no work."],
                ["Setups", "A column such as Cut setup is added to that machine's time, once for each order."],
                ["Changeovers", "The time from the colour in a row to the one in a column. Start is before the first."],
                ["Several machines", "The corner names the machine. Put another machine's table below, or name none."],
                ["Calendar", "A row for each shift, break or holiday. With no times it is for the whole day."],
                ["Days", "Mon-Fri, daily, a date, or a range such as 2027-08-02..2027-08-13."],
                ["Own hours", "A machine's own open rows replace those for all. Closed rows always win."],
                ["Machines", "Work pauses while a machine is closed. On an unbroken one it waits until it fits."],
                ["Transport", "The time that an order takes from this machine to the next."],
                ["Settings", "When the plan begins. A time zone such as Europe/Berlin allows for summer time."],
                ["Check it", "flowshop read shop.xlsx"],
                ["Plan it", "flowshop solve shop.xlsx --objective weighted-tardiness --output plan.html"],
            ]
        );
}
