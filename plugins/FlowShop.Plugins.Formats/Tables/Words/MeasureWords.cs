namespace FlowShop.Plugins.Formats;

/// <summary>The words that <see cref="MeasureParser"/> knows, in lower case.</summary>
internal static class MeasureWords
{
    public static WordSet Per { get; } = new("/ per pro je par por na на");

    public static WordSet Piece { get; } =
        new(
            "pc pcs pce piece pieces unit units u ea each part parts item items st stk stck stück pz pza pzas",
            "pieza piezas ud uds unidad unidades pièce pièces pezzo pezzi peça peças un stuk stuks szt ks kpl",
            "adet шт 件 个 個 개"
        );

    public static WordSet Order { get; } =
        new("order job lot batch auftrag los pedido orden lote commande ordine заказ 单 批");

    /// <summary>What a quantity may be measured in.</summary>
    public static WordSet Counter { get; } = new("kg g t lb lbs ton tons tonne tonnes l m ft km m² m³ sqm");

    /// <summary>What a quantity may count that holds several pieces.</summary>
    public static WordSet Bundle { get; } =
        new(
            "pair pairs dozen dozens hundred hundreds thousand thousands tsd box boxes case cases carton cartons",
            "pallet pallets"
        );

    /// <summary>Lengths of time that are not converted. Most depend on a calendar.</summary>
    public static WordSet OtherSpan { get; } =
        new("ms shift shifts week weeks wk wks month months schicht woche wochen turno semana semanas semaine");

    public static WordSet Money { get; } =
        new(
            "eur euro usd gbp chf pln czk sek nok dkk cny rmb jpy inr brl mxn rub € $ £ ¥ 元 cost costs price",
            "kosten preis"
        );

    /// <summary>The units that are neither times nor money.</summary>
    public static WordSet Physical { get; } = new("mm cm km µm ft inch kg lb lbs ml m² m³ sqm kw kwh bar rpm % °c °f");

    public static WordSet Fixed { get; } =
        new(
            "setup setups fixed changeover makeready rüsten rüst rüstzeit ruestzeit fix preparación preparacion",
            "réglage attrezzaggio omsteltijd przezbrojenie наладка 准备时间 换型 段取"
        );

    /// <summary>Each says by itself that a time is for one piece.</summary>
    public static WordSet PerPiece { get; } =
        new("each takt taktzeit stückzeit zykluszeit 单件 单件工时 单件时间 节拍");

    /// <summary>Before "time", each says that it is for one piece.</summary>
    public static WordSet BeforePieceTime { get; } = new("cycle unit piece");

    public static WordSet Rate { get; } = new("rate speed throughput");

    public static WordSet PiecesPerHour { get; } = new("pph uph");

    /// <summary>Words for the work itself, which are no part of a machine's name.</summary>
    public static WordSet Work { get; } = new("run runtime running variable total laufzeit bearbeitung");

    /// <summary>Words that tell two figures for one machine apart, as in "Saw plan" and "Saw actual".</summary>
    public static WordSet Version { get; } =
        new("plan planned actual target standard estimated est labour labor man machine soll ist real");

    /// <summary>Units that are other words too, as in "Second coat" and "Std time".</summary>
    public static WordSet AmbiguousUnit { get; } = new("second sec sek std day hour minute stunde heure hora uur ore");
}
