namespace FlowShop.Plugins.Formats;

/// <summary>The words of calendars and of progress, in the languages of <see cref="CalendarWords"/>.</summary>
internal static class ListWords
{
    /// <summary>Words for a table of hours that say nothing of whether they are open.</summary>
    public static WordSet Calendar { get; } =
        new("calendar calendars kalender calendrier calendario calendário werkskalender betriebskalender");

    public static WordSet Shifts { get; } =
        new(
            "shift shifts schicht schichten schichtplan schichtmodell arbeitszeit arbeitszeiten öffnungszeiten",
            "équipe équipes horaire horaires turno turnos horario horarios horário horários turni orario orari",
            "ploeg ploegen werktijden rooster overtime überstunden"
        );

    public static WordSet Open { get; } =
        new(
            "open opening working work available running offen geöffnet arbeit ouvert ouverte abierto abierta",
            "aperto aperta aberto aberta geopend workday arbeitstag"
        );

    /// <summary>What people call a shift.</summary>
    public static WordSet ShiftNames { get; } =
        new("early late night morning afternoon evening früh spät nacht frühschicht spätschicht nachtschicht");

    public static WordSet Closed { get; } =
        new(
            "closed closure closures off down downtime downtimes holiday holidays vacation break breaks lunch",
            "maintenance repair repairs breakdown breakdowns shutdown shutdowns stop stoppage unavailable outage",
            "geschlossen frei feiertag feiertage urlaub betriebsferien ferien pause pausen mittagspause wartung",
            "reparatur stillstand stillstände störung fermé fermée fermeture férié fériés congé congés panne arrêt",
            "cerrado cerrada festivo festivos feriado feriados vacaciones descanso pausa pausas mantenimiento avería",
            "chiuso chiusa chiusura festività ferie manutenzione guasto fechado fechada férias manutenção",
            "gesloten feestdag feestdagen vakantie pauze pauzes onderhoud storing"
        );

    /// <summary>Words that may stand beside those above, and change nothing.</summary>
    public static WordSet Fillers { get; } =
        new(
            "and und et y e en of the hours time times day days jours public bank national planned plant factory",
            "shop weekly machine machines pattern plan list coffee tea summer christmas annual preventive"
        );

    public static WordSet Negations { get; } = new("no not non kein keine nicht pas sin não niet geen without ohne");

    public static WordSet Yes { get; } = new("yes y true x 1 ja j oui sí si sì sim wahr vrai ✓");

    public static WordSet No { get; } = new("no n false 0 nein non não nao nee falsch faux");

    public static WordSet All { get; } = new("all * every alle tous toutes todos todas tutti tutte");

    private static WordSet From { get; } =
        new(
            "from start starts started begin begins began opens first von ab beginn anfang startzeit gestartet",
            "de début debut du desde inicio início dalle da dal inizio van vanaf starttijd begintijd",
            "startdatum anfangsdatum begindatum starttime startdate"
        );

    private static WordSet To { get; } =
        new(
            "to end ends ended until till finish finished completed completion closes last bis ende endzeit beendet",
            "à au fin hasta alle al fine até fim término tot eind einde eindtijd enddatum einddatum endtime enddate"
        );

    private static WordSet Days { get; } =
        new(
            "day days weekday weekdays date dates tag tage wochentag wochentage datum jour jours día días dia dias",
            "fecha fechas giorno giorni data dag dagen startdatum anfangsdatum begindatum enddatum einddatum",
            "startdate enddate"
        );

    private static WordSet Hours { get; } =
        new("hours time times zeit zeiten uhrzeit heure heures hora horas ora ore tijd tijden duration dauer");

    private static WordSet Labels { get; } =
        new(
            "name note notes comment comments remark remarks reason description occasion event bezeichnung grund",
            "bemerkung kommentar beschreibung nom motif commentaire nombre motivo nota nome naam reden opmerking"
        );

    private static WordSet Unbroken { get; } =
        new("unbroken uninterrupted uninterruptible ununterbrochen ininterrompu ininterrumpido ononderbroken");

    private static WordSet Transport { get; } =
        new("transport transfer transit transportzeit transporte trasporto transfert transporttijd");

    /// <summary>Words that make a column of times one of what was meant to happen, and not of what did.</summary>
    public static WordSet Planned { get; } =
        new("planned plan scheduled target due baseline soll geplant prévu previsto gepland setup");

    /// <summary>Words that make it one of what did happen.</summary>
    public static WordSet Actual { get; } = new("actual real ist tatsächlich réel reale effettivo werkelijk");

    /// <summary>All words of a text, in lower case.</summary>
    public static List<string> In(string text) =>
        WordSplitter.AllWords(text).ConvertAll(word => word.ToLowerInvariant());

    public static ListRole RoleOf(string heading)
    {
        var words = WordSplitter.WordsOfHeading(heading);
        if (words.Count == 0)
        {
            return heading == "#" ? ListRole.Label : ListRole.Unknown;
        }

        if (Unbroken.ContainsAny(words))
        {
            return ListRole.Unbroken;
        }

        if (Transport.ContainsAny(words))
        {
            return ListRole.Transport;
        }

        return RoleOfTimes(words) ?? RoleOfNames(heading, words);
    }

    private static ListRole? RoleOfTimes(List<string> words)
    {
        if (!words.TrueForAll(MayHeadTimes))
        {
            return null;
        }

        // The "de" of "heure de fin" does not say "from".
        var isTo = To.ContainsAny(words);
        var isFrom = From.ContainsAny(words.Where(word => word != "de" || words.Count == 1));
        var isDate = Days.ContainsAny(words) && !Hours.ContainsAny(words);
        return (isFrom, isTo) switch
        {
            (true, true) => isDate ? ListRole.Days : ListRole.Hours,
            (true, false) => isDate ? ListRole.FromDate : ListRole.From,
            (false, true) => isDate ? ListRole.ToDate : ListRole.To,
            _ when isDate => ListRole.Days,
            _ => Hours.ContainsAny(words) ? ListRole.Hours : null,
        };
    }

    private static bool MayHeadTimes(string word)
    {
        WordSet[] sets = [From, To, Days, Hours, Shifts, Open, Closed, Planned, Actual];
        return word is "at" or "on" or "of" or "di" or "week" || Array.Exists(sets, set => set.Contains(word));
    }

    private static ListRole RoleOfNames(string heading, List<string> words)
    {
        // "Job no" and "Machine name" are headed by their first word.
        var meanings = words.Select(HeadingWords.MeaningOf).Where(meaning => meaning != Meaning.Id).Distinct().ToList();
        var meaning = meanings is [var only] ? only : Vocabulary.Of(heading);
        return meaning switch
        {
            Meaning.Job => ListRole.Job,
            Meaning.Machine => ListRole.Machine,
            Meaning.Status => ListRole.Status,
            _ when words is ["auftragsnummer" or "auftragsnr" or "fertigungsauftrag"] => ListRole.Job,
            _ when words is ["equipment" or "ressource" or "recurso"] => ListRole.Machine,
            _ when words is ["type" or "kind" or "typ" or "art" or "tipo"] => ListRole.Status,
            _ when words.TrueForAll(word => Open.Contains(word) || word == "closed") => ListRole.Status,
            _ when meanings.Count == 0 || words.TrueForAll(IsOfLabel) => ListRole.Label,
            _ => ListRole.Unknown,
        };

        static bool IsOfLabel(string word) => Labels.Contains(word) || Shifts.Contains(word) || Closed.Contains(word);
    }
}
