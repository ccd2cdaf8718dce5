package dev.rowgraph.swing;

import dev.rowgraph.model.Observable;
import dev.rowgraph.model.Value;
import java.util.List;
import java.util.function.Function;
import javax.swing.AbstractListModel;
import javax.swing.ComboBoxModel;
import org.jspecify.annotations.Nullable;

/** A combo box's view of a list of choices and a value. It shows a value that is not among the choices, too. */
@SuppressWarnings("serial")
final class ChoiceModel<T> extends AbstractListModel<T> implements ComboBoxModel<T> {
    private final Observable<List<@Nullable T>> items;
    private final Value<T> value;

    ChoiceModel(Observable<List<@Nullable T>> items, Value<T> value) {
        this.items = items;
        this.value = value;
        items.addListener(() -> fireContentsChanged(this, 0, Integer.MAX_VALUE));
        value.addListener(this::showSelection);
    }

    @Override
    public int getSize() {
        return items.getOrThrow().size();
    }

    @Override
    public @Nullable T getElementAt(int index) {
        return index >= 0 && index < getSize() ? items.getOrThrow().get(index) : null;
    }

    @Override
    public @Nullable Object getSelectedItem() {
        return value.get();
    }

    @Override
    @SuppressWarnings("unchecked")
    public void setSelectedItem(@Nullable Object item) {
        Fields.setThenShow(value, (T) item, this::showSelection);
    }

    /** The next choice whose text starts with this letter; -1 if there is none. */
    int nextStartingWith(char letter, Function<T, String> text) {
        int current = value.optional().map(items.getOrThrow()::indexOf).orElse(-1);
        for (int step = 1; step <= getSize(); step++) {
            int index = (current + step) % getSize();
            T item = getElementAt(index);
            if (item != null && text.apply(item).regionMatches(true, 0, String.valueOf(letter), 0, 1)) {
                return index;
            }
        }
        return -1;
    }

    private void showSelection() {
        fireContentsChanged(this, -1, -1);
    }
}
