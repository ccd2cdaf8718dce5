package dev.rowgraph.autoconfigure;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.WriteListener;
import jakarta.persistence.Id;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Transient;
import java.util.function.Consumer;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** The shop with a Spring Data repository of notes beside it. */
@Configuration(proxyBeanMethods = false)
@EntityScan(basePackageClasses = JpaShop.class)
@EnableJpaRepositories(basePackageClasses = JpaShop.class, considerNestedRepositories = true)
class JpaShop {
    static final String NOTE_TABLE = "create table note (code varchar(40) not null primary key, remark varchar(40))";

    @jakarta.persistence.Entity(name = "note")
    static class Note {
        @Id
        String code;

        String remark;

        @Transient
        Runnable onUpdate = () -> {};

        Note() {}

        Note(String code) {
            this.code = code;
        }

        @PreUpdate
        void updating() {
            onUpdate.run();
        }
    }

    interface Notes extends JpaRepository<Note, String> {}

    /** Hands the name of each new artist to what a test has set. */
    static final class Hooks implements WriteListener {
        volatile Consumer<String> afterInsert = name -> {};
        volatile Consumer<String> afterCommit = name -> {};
        volatile Consumer<String> validator = name -> {};
        volatile Runnable policy = () -> {};

        void reset() {
            afterInsert = name -> {};
            afterCommit = name -> {};
            validator = name -> {};
            policy = () -> {};
        }

        @Override
        public boolean appliesTo(EntityType type) {
            return type.equals(Shop.ARTIST);
        }

        @Override
        public void afterInsert(Entity artist) {
            afterInsert.accept(artist.get(Shop.NAME));
        }

        @Override
        public void afterCommit(Changes changes) {
            changes.inserted().forEach(artist -> afterCommit.accept(artist.get(Shop.NAME)));
        }
    }

    @Bean
    Hooks hooks() {
        return new Hooks();
    }
}
