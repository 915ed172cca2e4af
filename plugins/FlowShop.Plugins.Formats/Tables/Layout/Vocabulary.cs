using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>What a heading says that its column is.</summary>
internal enum Meaning
{
    None,
    Total,
    Due,
    Release,
    Weight,
    Family,

    /// <summary>A number about a job that is none of the others, such as a quantity.</summary>
    Other,
    Step,
    Machine,
    Job,
    Id,
    Time,
}

/// <summary>Common headings in several languages. It settles what structure and values leave open.</summary>
/// <remarks>Every word of a heading must be known, so that a machine called "Weight check" or "Order picking" stays a machine.</remarks>
internal static partial class Vocabulary
{
    private static readonly (Meaning Meaning, string Words)[] Lists =
    [
        (
            Meaning.Total,
            "total totals subtotal sum average avg mean median min max minimum maximum makespan summe gesamt gesamtzeit insgesamt zwischensumme mittelwert durchschnitt suma totales promedio somme moyenne totale somma soma totaal som razem summa celkem toplam jumlah tổng итого всего сумма среднее σ ∑ 合计 总计 合計 總計 平均 합계"
        ),
        (
            Meaning.Due,
            "due dues deadlines duedate deadline dd delivery promised need needed termin liefertermin fällig fälligkeit faelligkeit frist lieferdatum entrega vencimiento plazo límite limite échéance echeance livraison délai delai scadenza consegna prazo leverdatum teslim срок 交期 交货期 截止日期 納期 납기"
        ),
        (
            Meaning.Release,
            "release releases released releasedate ready available arrival earliest freigabe ankunft llegada liberación liberacion arrivée disponibilité rilascio liberação поступление 到达时间 释放时间"
        ),
        (
            Meaning.Weight,
            "weight weights wt importance gewicht gewichtung peso ponderación ponderacion poids pondération weging waga vikt váha ağırlık bobot вес 权重 權重 重み 가중치"
        ),
        (
            Meaning.Family,
            "family families group type category familie gruppe typ kategorie sorte famille groupe familia grupo tipo famiglia gruppo família rodzina группа семейство 系列 品種"
        ),
        (
            Meaning.Other,
            "priority prio quantity qty amount count lot size cost price value profit penalty customer client description comment note notes week year priorität menge anzahl stück preis kosten kunde cantidad prioridad precio cliente quantité priorité prix quantità priorità quantidade prioridade aantal ilość количество приоритет 数量 优先级 優先度"
        ),
        (Meaning.Step, "step seq sequence position pos schritt reihenfolge folge paso secuencia étape шаг 顺序 順序"),
        (
            Meaning.Machine,
            "machine machines stage stages station workstation operation operations op process resource workcenter workcentre maschine maschinen arbeitsgang arbeitsplatz anlage stufe máquina maquina máquinas maquinas etapa estación operación proceso poste opération macchina macchine fase maszyna maskin stroj makine mesin máy станок машина операция этап 机器 機器 设备 工序 機械 設備 工程 기계 설비 공정"
        ),
        (
            Meaning.Job,
            "job jobs order orders part parts product item task sku batch auftrag aufträge teil artikel produkt pedido trabajo trabajos tarea orden producto pieza commande tâche tache travail produit pièce ordine lavoro commessa prodotto tarefa ordem produto taak zadanie zlecenie zakázka iş sipariş pekerjaan заказ работа деталь изделие задание 工件 订单 作业 任务 产品 ジョブ 製品 注文 작업 주문"
        ),
        (
            Meaning.Id,
            "id no nr num number index idx row unnamed name code nummer número numero nº n° № номер 编号 序号 番号 번호"
        ),
        (
            Meaning.Time,
            "time times duration processing proc minutes hours seconds zeit dauer bearbeitungszeit tiempo duración duracion temps durée tempo durata duração tijd czas süre waktu время длительность 时间 加工时间 時間 시간"
        ),
    ];

    private static readonly ReadOnlyDictionary<string, Meaning> Known = Lists
        .SelectMany(list => list.Words.Split(' ').Select(word => (word, list.Meaning)))
        .DistinctBy(entry => entry.word)
        .ToDictionary()
        .AsReadOnly();
    private static readonly ImmutableArray<string> Fillers =
    [
        "material",
        "date",
        "dates",
        "day",
        "by",
        "at",
        "from",
        "on",
        "start",
        "of",
        "in",
        "per",
        "de",
        "di",
        "fecha",
        "data",
        "datum",
        "grand",
        "work",
        "center",
        "centre",
        "дата",
    ];

    /// <summary>The first meaning in the order above that one of its words has: "total time" is a total, and "job weight" a weight.</summary>
    public static Meaning Of(string heading)
    {
        // "Ship" alone may be a machine.
        heading =
            heading.StartsWith("ship by", StringComparison.OrdinalIgnoreCase)
            || heading.StartsWith("ship date", StringComparison.OrdinalIgnoreCase)
                ? "due"
                : heading;
        var words = WordsOf(heading).Where(word => !Fillers.Contains(word)).ToList();

        // "min" is a unit unless it stands alone.
        var meanings = words
            .Select(word => word == "min" && words.Count > 1 ? Meaning.Time : Known.GetValueOrDefault(word))
            .ToList();
        return heading is "#" or "№" or "∑" || heading.StartsWith("Unnamed: ", StringComparison.Ordinal)
                ? (heading == "∑" ? Meaning.Total : Meaning.Id)
            : meanings.Count == 0 || heading.Any(char.IsDigit) ? Meaning.None
            : meanings.Min();
    }

    /// <summary>The symbols of the literature, such as w_j.</summary>
    public static Meaning OfSymbol(string heading) =>
        heading.ToLowerInvariant().Replace("_", "", StringComparison.Ordinal) switch
        {
            "w" or "wj" or "wi" => Meaning.Weight,
            "d" or "dj" or "di" => Meaning.Due,
            "r" or "rj" or "ri" => Meaning.Release,
            _ => Meaning.None,
        };

    /// <summary>What a corner says that the rows are. In one such as "Job \ Machine" that is the first.</summary>
    public static Meaning OfCorner(string heading) => Of(heading.Split('\\', '/')[0]);

    /// <summary>Whether a name is a job's or a machine's by its form, such as J7 or Machine_2.</summary>
    public static Meaning OfNumbered(string name) =>
        Numbered().Match(name) is { Success: true } match
            ? match.Groups[1].Value.ToLowerInvariant() switch
            {
                "j" => Meaning.Job,
                "m" or "м" or "mc" => Meaning.Machine,
                var prefix => Known.GetValueOrDefault(prefix) is (Meaning.Job or Meaning.Machine) and var meaning
                    ? meaning
                    : Meaning.None,
            }
            : Meaning.None;

    public static bool IsUnit(string text) =>
        UnitOf(text) is not null
        || (
            WordsOf(text.Trim('(', ')', '[', ']')).ToList() is [var word]
            && (word is "unit" or "units" || Known.GetValueOrDefault(word) == Meaning.Time)
        );

    /// <summary>The unit of time in a heading such as "Dry (h)"; null if it has none.</summary>
    public static TimeSpan? UnitIn(string heading) => UnitOf(Aside().Match(heading).Value);

    /// <summary>The same, or a word of a title such as "Setups in minutes". A single letter counts only after "in".</summary>
    public static TimeSpan? UnitWithin(string title) =>
        UnitIn(title)
        ?? (
            Word().Matches(title).Select(word => word.Value).ToList() is var words
                ? words
                    .Where((word, index) => word.Length > 1 || (index > 0 && words[index - 1] == "in"))
                    .Select(UnitOf)
                    .FirstOrDefault(unit => unit is not null)
                : null
        );

    public static TimeSpan? UnitOf(string text) =>
        text.Trim('(', ')', '[', ']', ' ', '.').ToLowerInvariant() switch
        {
            "sec" or "secs" or "sek" or "sekunden" or "secondes" or "segundos" or "secondi" => Clock.ParseUnit("s"),
            "mins" or "minuten" or "minutos" or "minuti" => Clock.ParseUnit("min"),
            "hr" or "hrs" or "std" or "stunden" or "heures" or "horas" or "uren" => Clock.ParseUnit("h"),
            "tage" or "jours" or "días" or "dias" or "giorni" or "dagen" => Clock.ParseUnit("d"),
            var other => Clock.ParseUnit(other),
        };

    /// <summary>Whether a sheet's name says that it holds changeovers.</summary>
    public static bool NamesChangeovers(string sheet) => Changeovers().IsMatch(sheet);

    /// <summary>Whether a heading is that of the job before a changeover (true), of the one after it (false), or neither.</summary>
    public static bool? IsBefore(string heading) =>
        WordsOf(heading)
            .Select(word =>
                word switch
                {
                    "from"
                    or "before"
                    or "previous"
                    or "prev"
                    or "preceding"
                    or "predecessor"
                    or "von"
                    or "vorher"
                    or "vorgänger"
                    or "desde"
                    or "anterior"
                    or "van" => true,
                    "to"
                    or "after"
                    or "next"
                    or "following"
                    or "successor"
                    or "nach"
                    or "nachher"
                    or "nachfolger"
                    or "hasta"
                    or "siguiente"
                    or "vers"
                    or "naar" => false,
                    _ => (bool?)null,
                }
            )
            .FirstOrDefault(found => found is not null);

    private static IEnumerable<string> WordsOf(string heading) =>
        heading.Length > 60
            ? [heading]
            : Word().Matches(Aside().Replace(heading, "")).Select(word => word.Value.ToLowerInvariant());

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}°]+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex(
        "set-?up|change[- ]?over|rüst|ruest|cambio|changement|omstel|переналад|换型|段取",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Changeovers();

    [GeneratedRegex(@"[(\[（][^)\]）]*[)\]）]")]
    private static partial Regex Aside();

    [GeneratedRegex(@"^(\p{L}{1,20})[ _.#-]{0,2}[0-9]{1,9}(?: ?[(\[].*)?$")]
    private static partial Regex Numbered();
}
