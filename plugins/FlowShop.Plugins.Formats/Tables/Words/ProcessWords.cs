namespace FlowShop.Plugins.Formats;

/// <summary>Knows the words for machines and for the work done on them, such as "saw" and "painting".</summary>
/// <remarks>
/// No list of them is whole. A known word is evidence of a machine, and an unknown one proves nothing.
/// </remarks>
internal static class ProcessWords
{
    private const int LeastLengthOfGerund = 6;

    private static readonly WordSet Words = new(
        "anneal anodise anodize assemble assembly autoclave bake bath bend bind blast blend bond bore braze",
        "broach buff calender cast check clean cnc coat coater cook cool crimp cure cut cutter deburr",
        "degrease dip drill dry dryer dye edge edm emboss etch extrude extruder fill filler finish fit fold",
        "forge form furnace galvanise galvanize glaze glue grind grinder harden heat hone inspect inspection",
        "iron kiln knit label lacquer laminate laser lathe mill mix mixer mold mould oven pack packer paint",
        "pickle plane plasma plate polish prep press prime primer print printer punch qa qc quench reactor",
        "reflow rinse rivet roll router sand saw seal sew shear slit smt solder sort spin spray stamp",
        "sterilise sterilize stitch tap temper test trim turn varnish wash washer weave weld welder wind wrap",
        "säge sägen bohren bohrer fräsen fräse drehen schleifen schweißen schweissen lackieren lack montage",
        "prüfen prüfung verpacken zuschnitt schneiden biegen stanzen presse ofen trocknen härten waschen",
        "polieren kanten corte sierra taladro torno fresa fresado soldadura pintura montaje ensamble",
        "ensamblaje empaque embalaje horno secado lavado pulido prensa doblado costura inspección acabado",
        "découpe coupe scie perçage tournage fraisage soudure soudage peinture assemblage emballage séchage",
        "pliage taglio foratura tornitura fresatura saldatura verniciatura montaggio imballaggio forno solda",
        "montagem zagen boren lassen frezen cięcie wiercenie spawanie malowanie montaż pakowanie kesim kaynak",
        "boya montaj резка сварка покраска сборка сверление упаковка 切割 下料 钻孔 焊接 喷涂 喷漆 装配 组装 包装 检验 冲压 打磨 车削",
        "铣削 切断 溶接 塗装 組立 検査 절단 용접 도장 조립"
    );

    /// <summary>Words that end like the name of some work, and are none.</summary>
    private static readonly WordSet OtherGerunds = new(
        "remaining outstanding pending missing rating ranking spacing drawing routing planning billing",
        "pricing selling costing weighting waiting starting ending opening closing running processing string",
        "tracking existing"
    );

    /// <param name="word">A word in lower case.</param>
    public static bool Contains(string word) =>
        Words.Contains(word)
        || (
            word.Length >= LeastLengthOfGerund
            && word.EndsWith("ing", StringComparison.Ordinal)
            && !OtherGerunds.Contains(word)
            && HeadingWords.MeaningOf(word) == Meaning.None
        );
}
