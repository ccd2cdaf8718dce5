package dev.rowgraph.swing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToOne;
import dev.rowgraph.model.ConditionModel.Operator;
import dev.rowgraph.model.DetailEditor;
import dev.rowgraph.model.EditorValue;
import dev.rowgraph.model.EntityComboBoxModel;
import dev.rowgraph.model.EntityEditModel;
import dev.rowgraph.model.EntityEditor;
import dev.rowgraph.model.EntityModel;
import dev.rowgraph.model.EntityTableModel;
import dev.rowgraph.model.EntityTableModel.Sort;
import dev.rowgraph.model.ModelContext;
import dev.rowgraph.model.ObservableState;
import dev.rowgraph.model.State;
import dev.rowgraph.model.Value;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.Assert;

/** Runs the examples of the pages on the models and the desktop client. */
class ManualTest extends SwingTest {
    interface Customer {
        EntityType TYPE = EntityType.of("customer");
        TextColumn NAME = TYPE.text("name");
        ToOne ACCOUNT = TYPE.toOne("account");
    }

    interface Account {
        TextColumn IBAN = EntityType.of("account").text("iban");
    }

    interface Purchase {
        EntityType TYPE = EntityType.of("purchase");
        TextColumn TITLE = TYPE.text("title");
        Column<BigDecimal> AMOUNT = TYPE.column("amount", BigDecimal.class);
        ToOne CUSTOMER = TYPE.toOne("customer");
    }

    private final EntityStore store = STORE;

    @ParameterizedTest
    @ValueSource(strings = {"models.md", "desktop.md"})
    void everyExampleIsInThisFile(String page) throws IOException {
        String source = Files.readString(Path.of("src/test/java/dev/rowgraph/swing/ManualTest.java"));
        Matcher examples = Pattern.compile("(?s)`{3}java(.*?)`{3}").matcher(Files.readString(Path.of("../docs", page)));
        assertThat(examples.results().map(example -> example.group(1)))
                .isNotEmpty()
                .allSatisfy(example -> assertThat(source).containsIgnoringWhitespaces(example));
    }

    @Test
    void masterAndDetail() {
        ModelContext context = ModelContext.of(store);
        EntityModel customers = EntityModel.of(context, Customer.TYPE);
        EntityModel purchases = EntityModel.of(context, Purchase.TYPE);
        customers.addDetail(purchases);

        customers.tableModel().refresh();
        customers.tableModel().selection().index().set(0); // loads this customer's purchases

        purchases.editor().value(Purchase.TITLE).set("Chairs");
        purchases.editModel().insert(); // for the selected customer
        assertThat(stored("select customer_id from purchase where title = 'Chairs'"))
                .containsExactly("1");
    }

    @Test
    void observables() {
        Value<Integer> copies = Value.nonNull(1);
        copies.addValidator(count -> Assert.isTrue(count > 0, "must be at least 1"));
        State agreed = State.of(false);
        Value<String> address = Value.nullable();
        ObservableState canOrder = State.and(agreed, State.present(address));
        assertThatThrownBy(() -> copies.set(0)).hasMessage("must be at least 1");
        agreed.set(true);
        assertThat(canOrder.is()).isFalse();
        address.set("Quay 1");
        assertThat(canOrder.is()).isTrue();
    }

    @Test
    void editing() {
        ModelContext context = ModelContext.of(store);
        List<String> messages = new ArrayList<>();
        EntityEditModel edits = EntityEditModel.of(context, Customer.TYPE);
        EntityEditor editor = edits.editor();
        EditorValue<String> name = editor.value(Customer.NAME);
        name.message().addConsumer(messages::add);
        name.set("x".repeat(41)); // "must have at most 40 characters"
        name.set("Pier Market");

        DetailEditor account = editor.addDetail(Customer.ACCOUNT);
        account.editor().value(Account.IBAN).set("FI21");
        edits.insert(); // the customer and the account, in one transaction
        assertThat(messages).containsExactly("must have at most 40 characters", null);
        assertThat(stored("select name || iban from customer join account on id = customer_id"))
                .containsExactly("Pier MarketFI21");
    }

    @Test
    void tables() {
        ModelContext context = ModelContext.of(store);
        EntityTableModel table = EntityTableModel.of(EntityEditModel.of(context, Purchase.TYPE));
        table.query().condition(Purchase.AMOUNT).set(Operator.GREATER, new BigDecimal("50"));
        table.sort().set(List.of(Sort.ascending(Purchase.TITLE)));
        table.refresh();
        table.selection().increment();
        assertThat(Entities.values(Purchase.TITLE, table.items().get())).containsExactly("Lamps", "Shelves");
        assertThat(table.selection().index().get()).isZero();
    }

    @Test
    void aClientOfOnesOwn() {
        JPanel window = read(JPanel::new);
        root = window;
        ModelContext context = SwingContext.of(store);
        PanelOptions options = PanelOptions.builder()
                .columns(Purchase.TITLE, Purchase.AMOUNT)
                .cell(Purchase.AMOUNT, row -> row.formatted(Purchase.AMOUNT) + " €")
                .field(
                        Purchase.CUSTOMER,
                        value -> Fields.comboBox(EntityComboBoxModel.of(context, Purchase.CUSTOMER), value))
                .build();
        SwingUtilities.invokeLater(() -> {
            EntityModel customers = EntityModel.of(context, Customer.TYPE);
            customers.addDetail(EntityModel.of(context, Purchase.TYPE));
            window.add(new EntityPanel(customers, options));
        });
        expect(() -> text("rows.customer"), "3 rows");
        selectRow("customer", 1);
        expect(() -> column("purchase", 1), List.of("15.00 €"));
        expect(() -> find("purchase.customer", JComboBox.class).getItemCount(), 3);
    }
}
