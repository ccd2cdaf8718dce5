package dev.rowgraph.swing;

import static dev.rowgraph.swing.Shop.CITY;
import static dev.rowgraph.swing.Shop.CUSTOMER;
import static dev.rowgraph.swing.Shop.LINE;
import static dev.rowgraph.swing.Shop.NAME;
import static dev.rowgraph.swing.Shop.PURCHASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.model.ConditionModel;
import dev.rowgraph.model.EntityModel;
import java.awt.Component;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.Test;

class EntityPanelTest extends SwingTest {
    private EntityModel customers;
    private EntityModel purchases;
    private EntityModel lines;
    private EntityPanel panel;

    private void open() {
        act(() -> {
            customers = EntityModel.of(context, CUSTOMER);
            purchases = EntityModel.of(context, PURCHASE);
            lines = EntityModel.of(context, LINE);
            customers.addDetail(purchases);
            purchases.addDetail(lines).active().set(false);
            panel = new EntityPanel(customers, options.build());
            root = panel;
        });
        expect(() -> text("rows.customer"), "3 rows");
    }

    @Test
    void detailsFollowTheSelectionToAnyDepthOnceTheyAreShown() {
        open();
        selectRow("customer", 0);
        expect(() -> column("purchase", 1), List.of("Shelves", "Lamps"));
        expect(() -> headers("purchase"), List.of("Id", "Title", "Amount"));
        selectRow("purchase", 0);
        expect(() -> lines.tableModel().refresher().active().is(), false);
        act(() -> panel.showDetail(purchases).showDetail(lines));
        expect(() -> column("line", 1), List.of("Oak board", "Bracket"));
        selectRow("customer", 1);
        expect(() -> column("purchase", 1), List.of("Cups"));
        expect(() -> column("line", 1), List.of());
    }

    @Test
    void aNewDetailBelongsToTheMasterAndIsSelected() {
        open();
        selectRow("customer", 1);
        expect(() -> column("purchase", 1), List.of("Cups"));
        selectRow("purchase", 0);
        EntityEditPanel form = read(() -> panel.showDetail(purchases).editPanel());
        click(form, "new");
        type("purchase.title", "Spoons");
        click(form, "save");
        expect(() -> column("purchase", 1), List.of("Spoons", "Cups"));
        expect(() -> find("purchase", JTable.class).getSelectedRow(), 0);
        assertThat(stored("select customer_id from purchase where title = 'Spoons'"))
                .containsExactly("2");
        act(() -> find("purchase", JTable.class).selectAll());
        click(form, "delete");
        expect(() -> text("rows.purchase"), "No rows");
        assertThat(questions).containsExactly("Delete 2 rows?");
    }

    @Test
    void editsAreDroppedOnlyIfTheUserAgrees() {
        open();
        selectRow("customer", 0);
        expect(() -> text("rows.purchase"), "2 rows");
        selectRow("purchase", 0);
        type("purchase.title", "Edited");
        agree.set(false);
        selectRow("customer", 1);
        expect(() -> find("customer", JTable.class).getSelectedRow() + text("purchase.title"), "0Edited");
        agree.set(true);
        selectRow("customer", 1);
        expect(() -> text("customer.name") + text("purchase.title"), "Alder Cafe");
        assertThat(questions).hasSize(2).containsOnly("Discard the unsaved edits in Purchase?");
    }

    @Test
    void theHeaderSortsAndKeepsTheSelection() {
        open();
        selectRow("customer", 0);
        JTable table = find("customer", JTable.class);
        act(() -> table.getRowSorter().toggleSortOrder(3));
        expect(() -> column("customer", 3), List.of("3", "12", ""));
        act(() -> table.getRowSorter().toggleSortOrder(3));
        expect(() -> column("customer", 3), List.of("", "12", "3"));
        expect(table::getSelectedRow, 2);
        expect(() -> customers.tableModel().selection().index().get(), 2);
    }

    @Test
    void searchAndFiltersRefreshTheTable() {
        open();
        type("search.customer", "har");
        expect(() -> column("customer", 1), List.of("Harbour Books", "Harp Shop"));
        act(() -> customers.tableModel().query().condition(CITY).enabled().set(true));
        type("filter.customer.city", "SL");
        expect(() -> column("customer", 1), List.of("Harbour Books"));
        act(() -> find("filter.customer.city.operator", JComboBox.class)
                .setSelectedItem(ConditionModel.Operator.IS_NULL));
        expect(() -> column("customer", 1), List.of("Harp Shop"));
        click("filter.customer.city.remove");
        expect(() -> text("rows.customer"), "2 rows");
    }

    @Test
    void aFilterSaysWhyItsTextIsNoValue() {
        open();
        act(() -> customers
                .tableModel()
                .query()
                .condition(CUSTOMER.column("visits", Integer.class))
                .enabled()
                .set(true));
        type("filter.customer.visits", "many");
        expect(() -> text("filter.customer.visits.message"), "must be a whole number");
        type("filter.customer.visits", "12");
        expect(() -> column("customer", 1), List.of("Alder Cafe"));
        expect(() -> text("filter.customer.visits.message"), "");
    }

    @Test
    void saysWhenRowsAreCutOffOrCannotBeLoaded() {
        open();
        act(() -> customers.tableModel().query().limit().set(2));
        click(panel.tablePanel(), "refresh");
        expect(() -> text("rows.customer").startsWith("The first 2 rows."), true);
        CONNECTED.set(false);
        click(panel.tablePanel(), "refresh");
        expect(
                () -> find(panel.tablePanel(), "banner", Notice.class).getText(),
                "The connection is lost, or the database is busy.");
        expect(() -> column("customer", 1), List.of("Harbour Books", "Alder Cafe"));
    }

    @Test
    void columnsAndCellsCanBeChosen() {
        options.columns(CITY, NAME).cell(CITY, row -> row.optional(CITY).orElse("unknown"));
        open();
        expect(() -> headers("customer"), List.of("City", "Name"));
        expect(() -> column("customer", 0), List.of("Oslo", "Turku", "unknown"));
    }

    @Test
    void usersTextIsNeverRenderedAsHtml() {
        Shop.DATABASE.run("update customer set name = '<html><b>bold' where id = 1");
        open();
        selectRow("customer", 0);
        act(() -> {
            JTable table = find("customer", JTable.class);
            Component cell = table.prepareRenderer(table.getCellRenderer(0, 1), 0, 1);
            Component choice = Look.<String>renderer(String::valueOf)
                    .getListCellRendererComponent(new JList<>(), "<html><b>bold", 0, false, false);
            assertThat(Stream.concat(Stream.of(cell, choice), within(root)))
                    .filteredOn(each -> each instanceof JLabel label && "<html><b>bold".equals(label.getText()))
                    .hasSizeGreaterThanOrEqualTo(3)
                    .allMatch(label -> ((JLabel) label).getClientProperty(BasicHTML.propertyKey) == null);
        });
    }
}
