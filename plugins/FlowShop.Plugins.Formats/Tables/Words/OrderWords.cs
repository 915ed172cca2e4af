namespace FlowShop.Plugins.Formats;

/// <summary>The words of order lists and routings, in lower case and in several languages.</summary>
internal static class OrderWords
{
    public static WordSet Product { get; } =
        new(
            "product products part parts item sku material model article routing recipe artikel produkt teil producto",
            "pieza artículo produit pièce prodotto articolo produto wyrób ürün tuote изделие деталь 产品 物料 製品 品番 제품"
        );

    /// <summary>In a sheet's name.</summary>
    public static WordSet Routings { get; } =
        new(
            "routing routings route routes recipes arbeitsplan arbeitspläne ruta rutas gamme gammes cicli roteiro",
            "roteiros marszruty маршруты 工艺 工艺路线"
        );

    /// <summary>The status of an order that needs no more work.</summary>
    public static WordSet Finished { get; } =
        new(
            "done finished complete completed closed shipped delivered invoiced dispatched cancel cancelled",
            "canceled void voided deleted rejected scrapped teco clsd erledigt fertig abgeschlossen beendet",
            "geliefert storniert gelöscht terminado terminada finalizado finalizada completado completada cerrado",
            "cerrada entregado cancelado cancelada anulado anulada terminé terminée clôturé livré annulé annulée",
            "completato finito chiuso annullato concluído concluída gereed klaar afgerond geannuleerd zakończone",
            "anulowane tamamlandı iptal valmis выполнен завершен завершён закрыт отменен отменён 完成 已完成 已完工 取消",
            "已取消 已关闭 完了 中止 완료 취소"
        );

    /// <summary>The status of an order that is still to be made.</summary>
    public static WordSet Open { get; } =
        new(
            "open new planned released confirmed firm ready active pending waiting queued scheduled created approved",
            "started progress wip todo late overdue ok offen neu geplant freigegeben abierto abierta pendiente nuevo",
            "planificado ouvert nouveau planifié aperto pianificato aberto pendente nieuw gepland nowe otwarte",
            "открыт новый 未完成 待生产 生产中 已下达 未着手 대기"
        );

    /// <summary>Beside a word for finished, these say that work is left, as in "not done".</summary>
    public static WordSet Unfinished { get; } =
        new(
            "not no non un to partly partial partially almost half nicht teilweise parcial parcialmente pas",
            "partiellement не"
        );

    /// <summary>Beside a word for status, these say that it is not that of the work.</summary>
    public static WordSet OtherStatus { get; } =
        new("material materials payment invoice billing credit purchase supplier tool tooling drawing design");

    /// <summary>A cell that says yes, under a heading such as "Done".</summary>
    public static WordSet Yes { get; } = new("yes y x true 1 ✓ ✔ ja wahr sí si oui vrai sim tak да 是");

    /// <summary>Beside a word for quantity, these say that it is not the quantity to make.</summary>
    public static WordSet OtherQuantity { get; } =
        new(
            "done finished completed produced made good scrap scrapped rejected shipped delivered reserved available",
            "hand min minimum max maximum base per pack box pallet gut gutmenge ausschuss basismenge producida 完成数量"
        );

    /// <summary>Beside a word for quantity, these say that it is how many pieces a time is for.</summary>
    public static WordSet BaseQuantity { get; } = new("base basismenge");

    /// <summary>Beside a word for quantity, these say that it is what is left to make.</summary>
    public static WordSet Remaining { get; } =
        new("remaining open outstanding balance left rest restmenge offen offene pendiente restante");

    /// <summary>Where an order is made, if there are several such places.</summary>
    public static WordSet Plant { get; } =
        new("factory plant site line werk linie fábrica planta línea usine ligne stabilimento завод 工厂 产线");

    /// <summary>Alone, these may count something of an order, or name the station that makes it.</summary>
    public static WordSet CountOrStation { get; } = new("holes layers crew temp boxes pallets stock lead");

    /// <summary>Words for a figure of an order that may also begin a station's name, as in "Value stream".</summary>
    public static WordSet StartOfStation { get; } =
        new("value power area length width height depth volume mass temperature weight code number group type");

    /// <summary>When something begins or ends.</summary>
    public static WordSet Moment { get; } = new("start begin end completion beginn ende inicio fin début");

    /// <summary>Time that passes with no machine at work.</summary>
    public static WordSet Delay { get; } =
        new(
            "wait waiting queue transport transit move delay lag buffer wartezeit liegezeit transportzeit espera",
            "attente"
        );

    /// <summary>A heading of dates that lie in the past, such as "Order date".</summary>
    public static WordSet Past { get; } =
        new(
            "order ordered created entered entry received last modified updated invoice bestelldatum auftragsdatum",
            "erstellt"
        );

    /// <summary>A heading above times of day.</summary>
    public static WordSet TimeOfDay { get; } =
        new("time hour zeit uhrzeit hora heure ora tijd godzina время 时间 時刻");
}
