package dev.rowgraph.web.internal.controller;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.SpringDataPages;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.query.Sorting;
import dev.rowgraph.web.internal.wire.ApiException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Looks sort properties up as the API does, so that an order cannot give a hidden attribute away. */
public record DefaultSpringDataPages(EntityStore store, Gateway gateway) implements SpringDataPages {
    @Override
    public Page<Entity> page(Select select, Pageable pageable) {
        return SpringDataPages.toPage(store.page(apply(select, pageable).withTotal()), pageable);
    }

    @Override
    public Slice<Entity> slice(Select select, Pageable pageable) {
        Paged<Entity> paged = store.page(apply(select, pageable));
        return new SliceImpl<>(paged.items(), pageable, paged.hasMore());
    }

    @Override
    public Select apply(Select select, Pageable pageable) {
        Select paged = pageable.isPaged() ? select.offset(pageable.getOffset()).limit(pageable.getPageSize()) : select;
        if (pageable.getSort().isUnsorted()) {
            return paged;
        }
        Caller caller = CurrentCaller.among(gateway, null);
        EntityType type = requireNonNull(((SelectSpec) select).type(), "The select must start with Select.from(…)");
        try {
            return paged.orderBy(Sorting.parse(
                    caller,
                    caller.type(type),
                    pageable.getSort().map(DefaultSpringDataPages::term).toList(),
                    "sort"));
        } catch (ApiException refused) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, refused.getMessage(), refused);
        }
    }

    private static String term(Sort.Order order) {
        Sort.NullHandling contrary = order.isAscending() ? Sort.NullHandling.NULLS_FIRST : Sort.NullHandling.NULLS_LAST;
        if (order.isIgnoreCase() || order.getNullHandling() == contrary) {
            throw ApiException.badRequest("In sort: " + ApiException.quote(order.getProperty())
                    + " can be sorted only by its column's collation, with null above every value.");
        }
        return (order.isAscending() ? "+" : "-") + order.getProperty();
    }
}
