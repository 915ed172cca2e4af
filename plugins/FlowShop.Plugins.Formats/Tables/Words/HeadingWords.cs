using System.Collections.Immutable;
using System.Collections.ObjectModel;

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
                + "echeance livraison délai delai scadenza consegna prazo leverdatum teslim срок 交期 交货期 "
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
        new(
            Meaning.Other,
            "priority prio quantity qty amount count lot size cost price value profit penalty customer client "
                + "description comment note notes week year priorität menge anzahl stück preis kosten kunde "
                + "cantidad prioridad precio cliente quantité priorité prix quantità priorità quantidade prioridade "
                + "aantal ilość количество приоритет 数量 优先级 優先度"
        ),
        new(
            Meaning.Step,
            "step seq sequence position pos schritt reihenfolge folge paso secuencia étape шаг 顺序 順序"
        ),
        new(
            Meaning.Machine,
            "machine machines stage stages station workstation operation operations op process resource "
                + "workcenter workcentre maschine maschinen arbeitsgang arbeitsplatz anlage stufe máquina maquina "
                + "máquinas maquinas etapa estación operación proceso poste opération macchina macchine fase "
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
        .. "de di fecha data datum дата".Split(' '),
    ];

    private static readonly ReadOnlyDictionary<string, Meaning> Meanings = IndexByWord().AsReadOnly();

    public static bool IsFiller(string word) => Fillers.Contains(word);

    /// <summary>What a word in lower case means; <see cref="Meaning.None"/> if it is not known.</summary>
    public static Meaning MeaningOf(string word) => Meanings.GetValueOrDefault(word);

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
