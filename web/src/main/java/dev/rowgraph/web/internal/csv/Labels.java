package dev.rowgraph.web.internal.csv;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The words by which reports mark their totals and footers. */
final class Labels {

    /** How surely a cell labels a total, from least to most. */
    enum Total {
        NO,
        /** "North total", but also "Total Recall". */
        AMONG_WORDS,
        /** "Total", which is also a name. */
        ALONE,
        /** "Subtotal" or "Total:". */
        SURELY
    }

    private static final Set<String> TOTALS = words("""
            total, totals, sum, overall, average, result, summe, summen, gesamt, insgesamt, ergebnis, mittelwert,
            durchschnitt, totaux, somme, moyenne, totales, suma, promedio, totais, soma, totale, totali, somma, totaal,
            som, totalt, i alt, ialt, summa, samtals, yhteensä, kokku, kopā, iš viso, razem, ogółem, łącznie, celkem,
            součet, spolu, celkom, összesen, összeg, ukupno, skupaj, toplam, σύνολο, итого, итог, всего, сумма, разом,
            всього, общо, المجموع, الإجمالي, סה"כ, कुल, รวม, tổng, tổng cộng, jumlah, 計, 合計, 合计, 集計, 汇总, 합계, σ, ∑
            """);
    private static final Set<String> SURE_TOTALS = words("""
            grand total, subtotal, subtotals, sub total, sub-total, gesamtsumme, zwischensumme, gesamtergebnis,
            endsumme, gesamtbetrag, total général, sous-total, sous total, total general, total geral, subtotale,
            totale complessivo, totale generale, eindtotaal, subtotaal, totalsumma, delsumma, hovedtotal, totalsum,
            delsum, välisumma, kaikki yhteensä, suma końcowa, celkový součet, mezisoučet, végösszeg, részösszeg,
            genel toplam, ara toplam, γενικό σύνολο, общий итог, 総計, 总计, 總計, 小計, 小计, 총합계, 소계
            """);
    private static final int LONGEST = 60;
    private static final Pattern DECORATION = Pattern.compile("^[\\s*=#_'-]+|[\\s\u00A0*=#_.:：-]+$");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s\u00A0:()]+");

    private static final Pattern COUNTER = pattern("""
            \\(?\\d[\\d.,]*\\ (?:rows?|row\\(s\\)|records?|zeilen?|datensätze|lignes?|enregistrements|filas?|registros
              |linhas?|righe|rijen|rader|rækker)(?:\\ \\p{L}+){0,2}\\)?\\.?
            |(?:page|seite|página|pagina|sida|side|strona)\\ \\d+\\ ?(?:of|von|sur|de|di|van|av|af|z|/)\\ ?\\d+
            |\\W*(?:end\\ of\\ (?:report|file|data|list)|ende\\ des\\ berichts|fin\\ du\\ rapport)\\W*
            """);
    private static final Pattern REMARK = pattern("""
            (?:(?:report\\ )?(?:generated|exported|printed|created|downloaded)(?::|\\ (?:on|at|by|from|with|\\d))
              |(?:erstellt|exportiert|gedruckt)\\ (?:am|von|mit)|(?:généré|exporté|imprimé|édité)\\ (?:le|par)
              |(?:generado|exportado|gerado|generato|esportato)\\ (?:el|em|il|por|da)\\b
              |(?:sources?|notes?|quelle|stand|hinweis|fuente|fonte|nota|bron|källa|kilde|źródło|zdroj|источник
                |rows|records|count|anzahl)[\\ \u00A0]?:
              |©|copyright\\ |\\*+\\ |\\#\\ |[-=_]{3}).*
            """);

    private static final Pattern RULE = Pattern.compile(":?(?:-{2,}|={2,}):?");

    private Labels() {}

    private static Set<String> words(String list) {
        return Set.of(list.strip().split(",\\s+"));
    }

    private static Pattern pattern(String regex) {
        return Pattern.compile(
                regex, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    }

    static Total total(String cell) {
        if (cell.length() > LONGEST) {
            return Total.NO;
        }
        boolean bare =
                Character.isLetterOrDigit(cell.charAt(0)) && Character.isLetterOrDigit(cell.charAt(cell.length() - 1));
        String text = (bare ? cell : DECORATION.matcher(cell).replaceAll("")).toLowerCase(Locale.ROOT);
        if (SURE_TOTALS.contains(text)) {
            return Total.SURELY;
        } else if (TOTALS.contains(text)) {
            return cell.endsWith(":") ? Total.SURELY : Total.ALONE;
        }
        for (String word : BETWEEN_WORDS.split(text, -1)) {
            if (TOTALS.contains(word) || SURE_TOTALS.contains(word)) {
                return Total.AMONG_WORDS;
            }
        }
        return Total.NO;
    }

    /** As in "(12 rows)" or "Page 1 of 3". */
    static boolean isCounter(String cell) {
        return cell.length() <= LONGEST && COUNTER.matcher(cell).matches();
    }

    /** As in "-----", with which SQL clients and Markdown underline a header. */
    static boolean isRule(String cell) {
        return RULE.matcher(cell).matches();
    }

    /** As in "Generated on 1 March" or "Source: the ledger". */
    static boolean isRemark(String cell) {
        return REMARK.matcher(cell).matches();
    }
}
