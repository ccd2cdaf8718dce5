package dev.rowgraph.web;

import dev.rowgraph.Entity;
import dev.rowgraph.Paged;
import dev.rowgraph.query.Select;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;

/**
 * Reads with Spring Data's {@code Pageable} and {@code Sort}. It is a bean where Spring Data is on the class path.
 *
 * <pre>{@code
 * @GetMapping("/albums")
 * PagedModel<Entity> albums(Pageable pageable) {
 *     return new PagedModel<>(pages.page(Select.from(Album.TYPE), pageable));
 * }
 * }</pre>
 *
 * <p>A sort property is an attribute, or a path to one through to-ones. Since it comes from a client, one that is
 * unknown or hidden from the caller is a {@code ResponseStatusException} with the status 400. So is an order that
 * ignores case, or that puts null first when ascending or last when descending. Only Rowgraph implements this
 * interface.
 *
 * @since 1.0
 */
public interface SpringDataPages {
    /** Reads the page, and counts all matches. */
    Page<Entity> page(Select select, Pageable pageable);

    /** Reads the page without counting. */
    Slice<Entity> slice(Select select, Pageable pageable);

    /** The select with that offset, limit and order. Whichever the pageable lacks stays as it was. */
    Select apply(Select select, Pageable pageable);

    /** The select in that order, or unchanged if the sort is empty. */
    default Select apply(Select select, Sort sort) {
        return apply(select, Pageable.unpaged(sort));
    }

    /** A page that was read {@linkplain Select#withTotal() with its total}, for example one of records. */
    static <T> Page<T> toPage(Paged<T> paged, Pageable pageable) {
        return new PageImpl<>(
                paged.items(),
                pageable,
                paged.total()
                        .orElseThrow(() ->
                                new IllegalArgumentException("A Page needs a total. Add withTotal() to the select.")));
    }
}
