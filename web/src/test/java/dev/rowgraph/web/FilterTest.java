package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FilterTest extends MusicTest {
    /** Each line is a type and a filter, an arrow, and the keys of the matches. */
    private void check(String lines) {
        assertAll(lines.lines().map(line -> () -> {
            String[] parts = line.split(" ->", -1);
            String[] typeAndFilter = parts[0].split(" ", 2);
            Reply page = api.get(
                    typeAndFilter[0] + "?filter=" + URLEncoder.encode(typeAndFilter[1], StandardCharsets.UTF_8));
            assertThat(String.join(" ", page.pluck("id"))).as(line).isEqualTo(parts[1].strip());
        }));
    }

    @Test
    void comparisonsNeverMatchNull() {
        check("""
                track price==0.99 -> 1 3
                track price!=0.99 -> 2 5
                track seconds=lt=250 -> 1 4
                track seconds=le=250 -> 1 2 4
                track seconds=gt=300 -> 5
                track seconds=ge=300 -> 3 5
                track genreCode=in=(amb,none) -> 1 4
                track genreCode=out=(amb) -> 2 5
                track price=null=true -> 4 6
                track price=null=false -> 1 2 3 5
                track doubleSeconds==200 -> 1
                track price==0.991 ->
                track price=lt=0.991 -> 1 3
                employee address.city==Oslo -> 1
                employee address=null=true -> 2 4""");
    }

    @Test
    void andBindsTighterThanOr() {
        check("""
                track id==6,price==0.99;seconds==100 -> 1 6
                track (id==6,price==0.99);seconds==100 -> 1
                album title=='Night Sky',title=="Lava" -> 2 4
                artist name=="x' or 1=1 --" ->""");
    }

    @Test
    void aStarIsTheOnlyWildcardAndOnlyInPatterns() {
        check("""
                artist name==A* ->
                artist name=like=A* -> 1
                artist name=ilike=A* -> 1 4
                artist name=ilike=CINDER -> 3
                artist name=notlike=A* -> 2 3 4
                artist name=notilike=A* -> 2 3
                artist country=notlike=N* -> 2
                artist name=like=a**b* -> 4
                artist name=like=A**a ->
                artist name=like=*% -> 4
                artist name=like=_urora ->""");
    }

    @Test
    void aSelectorGoesThroughRelations() {
        check("""
                track album.artist.name==Basalt -> 5
                track album.title!=Lava -> 1 2 3 4
                track album.title=null=true ->
                track album=null=true -> 6
                artist albums.stars==3 -> 1
                artist albums.stars==5;albums.title==Polar -> 1
                artist albums=any='stars==5;title==Polar' ->
                artist albums=any="tracks=any='price=gt=1.9'" -> 2
                artist albums=none='stars==3' -> 2 3 4
                artist albums=null=true -> 3 4
                artist albums=null=false -> 1 2
                playlist tracks.genre.name==Rock -> 1
                employee badge=null=true -> 2 3 4
                employee boss.address.city==Oslo -> 2""");
    }

    @Test
    void onlyAnExposedNamedConditionCanBeUsed() {
        check("""
                track lasting=where=(150,260) -> 2 4
                album tracks=any='lasting=where=(350,450)' -> 4""");
        api.get("track?filter=brief=where=()").problem(400, "bad-request", "no condition");
        api.get("track?filter=lasting=where=(1)").problem(400, "bad-request", "2 values");
        api.get("track?filter=lasting=where=(1,x)").problem(400, "bad-request");
    }

    @Test
    void aBrokenFilterSaysWhatIsWrong() {
        Map.of(
                        "name",
                        "not RSQL",
                        "name==(a,b)",
                        "one value",
                        "name=lik=a",
                        "=like=",
                        "id==x",
                        "a value for id",
                        "id=like=1*",
                        "needs text",
                        "name=null=maybe",
                        "true or false",
                        "name=any='id==1'",
                        "needs a relation",
                        "albums==1",
                        "is a relation",
                        "",
                        "empty",
                        "(id==1",
                        "not RSQL")
                .forEach((filter, cause) -> api.get("artist?filter=" + filter).problem(400, "bad-request", cause));
    }
}
