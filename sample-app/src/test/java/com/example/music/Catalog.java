package com.example.music;

import dev.rowgraph.Column;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Select;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Catalog {
    static final EntityType ARTIST = EntityType.of("artist");
    static final EntityType ALBUM = EntityType.of("album");
    static final TextColumn NAME = ARTIST.text("name");
    static final ToMany ALBUMS = ARTIST.toMany("albums");
    static final Column<Integer> STARS = ALBUM.column("stars", Integer.class);

    record Album(String title, Integer stars) {}

    record Artist(String name, List<Album> albums) {}

    private final EntityStore store;

    Catalog(EntityStore store) {
        this.store = store;
    }

    @PostMapping("/artists")
    Artist add(@RequestBody Artist artist) {
        return store.insert(ARTIST, artist);
    }

    @GetMapping("/artists")
    List<Artist> withTheirBestAlbums(@RequestParam String prefix) {
        Select select = Select.from(ARTIST)
                .where(NAME.startsWith(prefix))
                .include(ALBUMS, albums -> albums.orderBy(STARS.descending()).limit(2));
        return store.select(select, Artist.class);
    }
}
