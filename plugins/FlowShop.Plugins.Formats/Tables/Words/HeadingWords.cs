using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>The words that headings are made of, in lower case and in about a dozen languages.</summary>
/// <remarks>To have a new heading understood, add each of its words here.</remarks>
internal static class HeadingWords
{
    /// <summary>The words of each meaning, between spaces.</summary>
    private static readonly ImmutableArray<WordList> Lists =
    [
        new(
            Meaning.Total,
            "total totals subtotal sum average avg mean median min max minimum maximum makespan summe gesamt "
                + "gesamtzeit insgesamt zwischensumme mittelwert durchschnitt suma totales promedio somme moyenne "
                + "totale somma soma totaal som razem summa celkem toplam jumlah tổng итого всего сумма среднее σ ∑ "
                + "合计 总计 合計 總計 平均 합계"
        ),
        new(
            Meaning.Due,
            "due dues deadlines duedate deadline dd delivery promised need needed termin liefertermin fällig "
                + "fälligkeit faelligkeit frist lieferdatum entrega vencimiento plazo límite limite échéance "
                + "echeance livraison délai delai scadenza consegna prazo leverdatum teslim срок 交期 交货期 交货日期 "
                + "截止日期 納期 납기"
        ),
        new(
            Meaning.Release,
            "release releases released releasedate ready available arrival earliest freigabe ankunft llegada "
                + "liberación liberacion arrivée disponibilité rilascio liberação поступление 到达时间 释放时间"
        ),
        new(
            Meaning.Weight,
            "weight weights wt importance gewicht gewichtung peso ponderación ponderacion poids pondération "
                + "weging waga vikt váha ağırlık bobot вес 权重 權重 重み 가중치"
        ),
        new(
            Meaning.Family,
            "family families group type category familie gruppe typ kategorie sorte famille groupe familia "
                + "grupo tipo famiglia gruppo família rodzina группа семейство 系列 品種"
        ),
        new(Meaning.Status, "status state zustand estado statut état stato stan durum tila статус 状态 狀態 状態 상태"),
        new(
            Meaning.Priority,
            "priority prio rank urgency priorität dringlichkeit prioridad priorité priorità prioridade prioriteit "
                + "priorytet öncelik приоритет 优先级 優先度 우선순위"
        ),
        new(
            Meaning.Other,
            "cost costs price value profit penalty revenue margin discount sales customer client description comment "
                + "note notes week year month length width height depth thickness diameter volume area mass power "
                + "temperature lead slack stock rush urgent flag revision version pallets boxes "
                + "operators workers crew temp holes layers cavities "
                + "preis kosten wert umsatz kunde länge breite höhe dicke durchmesser jahr woche leistung "
                + "precio coste costo valor importe cliente longitud ancho prix coût valeur longueur largeur "
                + "prezzo lunghezza larghezza preço prijs cena цена стоимость длина ширина 价格 单价 金额 客户 长度 宽度"
        ),
        new(
            Meaning.Quantity,
            "quantity quantities qty qnty amount count lot size pieces pcs units demand menge anzahl stück stückzahl "
                + "stk losgröße losgrösse cantidad cant piezas unidades quantité quantite qté qte quantità quantita "
                + "qtà pezzi quantidade qtd qtde aantal stuks ilość ilosc sztuk množství počet antal määrä kpl adet "
                + "miktar mennyiség количество кол 数量 數量 批量 件数 個数 수량"
        ),
        new(
            Meaning.Step,
            "step seq sequence position pos schritt reihenfolge folge paso secuencia étape шаг 顺序 順序"
        ),
        new(
            Meaning.Machine,
            "machine machines stage stages station workstation operation operations op process resource "
                + "workcenter workcentre maschine maschinen arbeitsgang vorgang arbeitsplatz anlage stufe "
                + "máquina maquina máquinas maquinas etapa estación puesto centro operación proceso poste opération "
                + "macchina macchine fase "
                + "maszyna maskin stroj makine mesin máy станок машина операция этап 机器 機器 设备 工序 機械 設備 "
                + "工程 기계 설비 공정"
        ),
        new(
            Meaning.Job,
            "job jobs order orders part parts product item task sku batch auftrag aufträge teil artikel "
                + "produkt pedido trabajo trabajos tarea orden producto pieza commande tâche tache travail produit "
                + "pièce ordine lavoro commessa prodotto tarefa ordem produto taak zadanie zlecenie zakázka iş "
                + "sipariş pekerjaan заказ работа деталь изделие задание 工件 订单 作业 任务 产品 ジョブ 製品 注文 "
                + "작업 주문"
        ),
        new(
            Meaning.Id,
            "id no nr num number index idx row unnamed name code nummer número numero nº n° № номер 编号 序号 "
                + "番号 번호"
        ),
        new(
            Meaning.Time,
            "time times duration processing proc minutes hours seconds zeit dauer bearbeitungszeit tiempo "
                + "duración duracion temps durée tempo durata duração tijd czas süre waktu время длительность 时间 "
                + "加工时间 時間 시간"
        ),
    ];

    /// <summary>Words that add nothing to a heading's meaning, such as "date" in "Due date".</summary>
    private static readonly ImmutableArray<string> Fillers =
    [
        .. "material date dates day by at from on start of in per grand work center centre".Split(' '),
        .. "de di fecha data datum дата во".Split(' '),
    ];

    private static readonly ReadOnlyDictionary<string, Meaning> Meanings = IndexByWord().AsReadOnly();

    public static bool IsFiller(string word) => Fillers.Contains(word);

    /// <summary>What a word in lower case means; <see cref="Meaning.None"/> if it is not known.</summary>
    public static Meaning MeaningOf(string word) => Meanings.GetValueOrDefault(word);

    /// <summary>What a word means, or else the word that it ends with, as "Auftragsmenge" ends with "Menge".</summary>
    /// <remarks>A short ending counts only in a script with no spaces, since "Presize" is no size.</remarks>
    public static Meaning MeaningOfEnding(string word)
    {
        var leastLength = char.GetUnicodeCategory(word[^1]) == UnicodeCategory.OtherLetter ? 2 : 5;
        for (var start = 0; start == 0 || start <= word.Length - leastLength; start++)
        {
            if (MeaningOf(word[start..]) is not Meaning.None and var meaning)
            {
                return meaning;
            }
        }

        return Meaning.None;
    }

    private static Dictionary<string, Meaning> IndexByWord()
    {
        var meanings = new Dictionary<string, Meaning>();
        foreach (var list in Lists)
        {
            foreach (var word in list.Words.Split(' '))
            {
                meanings.TryAdd(word, list.Meaning);
            }
        }

        return meanings;
    }

    private sealed record WordList(Meaning Meaning, string Words);
}
