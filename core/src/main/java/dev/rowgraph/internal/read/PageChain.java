package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.PageChainSelect;
import dev.rowgraph.internal.render.Window;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link PageChainSelect}, and takes its joined rows apart into a tree. */
final class PageChain {
    /** One level of the chain, with the page that is being read there. */
    private static final class OpenPage {
        final ReadPlan plan;
        final RowReader reader;
        List<Row> members = new ArrayList<>();
        boolean hasMore;
        Object @Nullable [] key;

        /** Null while the rows are those of the one beyond the limit. */
        @Nullable
        Row current;

        OpenPage(ReadPlan plan, RowReader reader) {
            this.plan = plan;
            this.reader = reader;
        }
    }

    /** The root rows, and whether more follow them. */
    record Roots(List<Row> rows, boolean hasMore) {}

    private final PageChainSelect select;
    private final List<RowReader> readers = new ArrayList<>();

    PageChain(Checked<ReadPlan> plan, Dialect dialect) {
        select = new PageChainSelect(plan, dialect);
        int column = 1;
        for (ReadPlan level : select.levels()) {
            readers.add(new RowReader(dialect, level.type(), level.fields(), column));
            column += level.fields().size();
        }
    }

    Roots run(Session session, List<Object> values, Window window, Budget budget) {
        OpenPage[] pages = new OpenPage[readers.size()];
        Arrays.setAll(pages, depth -> new OpenPage(select.levels().get(depth), readers.get(depth)));
        session.query(select.sql(values, window), result -> take(result, pages, budget));
        endPagesBelow(0, pages);
        return new Roots(pages[0].members, pages[0].hasMore);
    }

    private static void take(ResultSet result, OpenPage[] pages, Budget budget) throws SQLException {
        for (int depth = 0; depth < pages.length; depth++) {
            OpenPage page = pages[depth];
            Object[] key = page.reader.readKey(result);
            if (key == null) {
                return;
            } else if (!Arrays.deepEquals(key, page.key)) {
                endPagesBelow(depth, pages);
                page.key = key;
                page.hasMore = page.members.size() == requireNonNull(page.plan.limit());
                Row row = page.hasMore ? null : page.reader.read(result, key);
                page.current = row;
                if (row != null) {
                    budget.spend(1);
                    page.members.add(row);
                }
            }
            if (page.current == null) {
                return;
            }
        }
    }

    private static void endPagesBelow(int depth, OpenPage[] pages) {
        for (int below = pages.length - 1; below > depth; below--) {
            OpenPage parent = pages[below - 1];
            OpenPage page = pages[below];
            if (parent.current != null) {
                Members.Window window = new Members.Window(page.plan.offset(), page.plan.limit(), page.hasMore, null);
                parent.current.put(parent.plan.includes().get(0).link(), new Members(page.members, window));
                page.members = new ArrayList<>();
            }
            page.hasMore = false;
            page.key = null;
            page.current = null;
        }
    }
}
