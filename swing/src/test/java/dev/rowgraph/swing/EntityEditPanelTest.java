package dev.rowgraph.swing;

import static dev.rowgraph.swing.Shop.CITY;
import static dev.rowgraph.swing.Shop.CUSTOMER;
import static dev.rowgraph.swing.Shop.NAME;
import static dev.rowgraph.swing.Shop.PURCHASE;
import static dev.rowgraph.swing.Shop.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.model.EntityEditModel;
import java.awt.Component;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;

class EntityEditPanelTest extends SwingTest {
    private EntityEditModel model;

    private void open(EntityType type, Integer id) {
        Entity row = id == null ? null : STORE.find(type, id).orElseThrow();
        act(() -> {
            model = EntityEditModel.of(context, type);
            model.editor().entity().set(row);
            root = new EntityEditPanel(model, options.build());
        });
    }

    private void save() {
        click("save");
        expect(() -> text("status"), "Saved");
    }

    @Test
    void everyValueTypeGoesToTheDatabaseAndBack() {
        Map<String, String> texts = Stream.of(
                        "whole=21",
                        "big=9007199254740993",
                        "price=12.50",
                        "ratio=0.5",
                        "exact=1.25",
                        "word=İı <b>",
                        "story=a\nb",
                        "token=123e4567-e89b-12d3-a456-426614174000",
                        "born=2026-03-01",
                        "alarm=09:30:00",
                        "call=09:30:00+01:00",
                        "seen=2026-03-01 09:30:00.25",
                        "sent=2026-03-01 09:30:00Z",
                        "extra={\"a\":1}",
                        "tags=[\"a\",null]")
                .collect(Collectors.toMap(
                        pair -> "sample." + pair.substring(0, pair.indexOf('=')),
                        pair -> pair.substring(pair.indexOf('=') + 1)));
        open(SAMPLE, null);
        texts.forEach(this::type);
        click("sample.flag");
        act(() -> {
            find("sample.maybe", JComboBox.class).setSelectedIndex(2);
            find("sample.mood", JComboBox.class).setSelectedIndex(2);
        });
        save();
        assertThat(stored("select concat_ws(' ', flag, maybe, mood, big, seen) from sample"))
                .containsExactly("TRUE FALSE wild 9007199254740993 2026-03-01 09:30:00.25");
        open(SAMPLE, 100);
        texts.forEach((name, text) -> expect(() -> text(name), text));
        expect(() -> text("sample.twice"), "42");
        expect(
                () -> find("sample.twice", JTextField.class).isEditable()
                        || find("sample.id", JTextField.class).isEditable(),
                false);
    }

    @Test
    void anInvalidValueIsShownAtItsFieldAndNeverStored() {
        open(PURCHASE, 1);
        type("purchase.title", "Racks");
        type("purchase.amount", "1.234");
        expect(() -> text("purchase.amount.message").startsWith("Amount must have at most 2"), true);
        type("purchase.amount", "much");
        click("save");
        expect(() -> text("purchase.amount.message"), "Amount must be a number");
        expect(() -> text("banner"), "Some values are not valid. Your edits are still here.");
        assertThat(stored("select title || amount from purchase where id = 1")).containsExactly("Shelves120.50");
        click("revert");
        expect(() -> text("purchase.amount") + text("purchase.amount.message") + text("banner"), "120.50");
    }

    @Test
    void aNewEntityShowsWhatIsMissingOnlyAfterASave() {
        open(PURCHASE, null);
        expect(() -> text("status") + text("purchase.title.message"), "New");
        click("save");
        expect(() -> text("purchase.title.message"), "Title is required");
        expect(() -> text("purchase.customer.message"), "Customer is required");
    }

    @Test
    void marksWhatIsModified() {
        open(CUSTOMER, 1);
        expect(() -> find("save", JButton.class).isEnabled(), false);
        type("customer.city", "Bergen");
        expect(() -> text("status"), "Unsaved edits");
        expect(() -> find("customer.city", JComponent.class).getClientProperty("JComponent.outline"), Look.accent());
        expect(() -> find("customer.name", JComponent.class).getClientProperty("JComponent.outline"), null);
        save();
        expect(() -> find("customer.city", JComponent.class).getClientProperty("JComponent.outline"), null);
    }

    @Test
    void aLostConnectionKeepsTheEditsForAnotherTry() {
        open(CUSTOMER, 1);
        type("customer.city", "Bergen");
        CONNECTED.set(false);
        click("save");
        expect(() -> text("banner").startsWith("The connection is lost"), true);
        CONNECTED.set(true);
        save();
        assertThat(stored("select city from customer where id = 1")).containsExactly("Bergen");
        expect(() -> text("banner"), "");
    }

    @Test
    void saysWhyTheDatabaseRefused() {
        open(CUSTOMER, 1);
        click("delete");
        expect(() -> text("banner"), "Other rows still refer to it: Purchases.");
        type("customer.name", "Alder Cafe");
        click("save");
        expect(() -> text("customer.name.message"), "Name is taken");
        type("customer.name", "Mine");
        type("customer.visits", "5000");
        click("save");
        expect(() -> text("banner").startsWith("Some values are not valid."), true);
        type("customer.visits", "3");
        Shop.DATABASE.run("update customer set name = 'Theirs' where id = 1");
        click("save");
        expect(
                () -> text("banner").startsWith("Someone else has changed this row.")
                        && text("customer.name").equals("Mine"),
                true);
        click("reload");
        expect(() -> text("customer.name"), "Theirs");
        assertThat(questions).containsExactly("Delete “Harbour Books”?", "Discard the unsaved edits in Customer?");
    }

    @Test
    void aReferenceIsPickedBySearchAndUnpickedTextIsNotStored() {
        open(PURCHASE, 1);
        expect(() -> text("purchase.customer"), "Harbour Books");
        type("purchase.customer", "caf");
        click("save");
        expect(() -> text("purchase.customer.message"), "Customer must be picked from the list");
        act(() -> find("purchase.customer", JTextField.class).postActionEvent());
        expect(() -> text("purchase.customer"), "Alder Cafe");
        save();
        assertThat(stored("select customer_id from purchase where id = 1")).containsExactly("2");
    }

    @Test
    void showsDetailEditorsAndTakesFieldsOfTheApplicationsOwn() {
        options.fields(CITY, NAME)
                .field(CITY, city -> Fields.choice(city, List.of("Oslo", "Turku"), true, String::valueOf));
        act(() -> {
            model = EntityEditModel.of(context, CUSTOMER);
            model.editor().addDetail(CUSTOMER.toOne("account"));
            root = new EntityEditPanel(model, options.build());
            find("customer.city", JComboBox.class).setSelectedIndex(2);
        });
        assertThat(within(root)
                        .map(Component::getName)
                        .filter(name -> name != null && name.matches("(customer|account)\\.\\w+")))
                .containsExactly("customer.city", "customer.name", "account.iban");
        type("customer.name", "Pier");
        type("account.iban", "FI21");
        save();
        assertThat(stored("select name || city || iban from customer join account on id = customer_id"))
                .containsExactly("PierTurkuFI21");
    }

    @Test
    void aViewCannotBeEdited() {
        open(EntityType.of("cities"), null);
        expect(() -> text("status"), "Read-only");
        expect(
                () -> find("cities.city", JTextField.class).isEditable()
                        || find("save", JButton.class).isEnabled(),
                false);
    }
}
