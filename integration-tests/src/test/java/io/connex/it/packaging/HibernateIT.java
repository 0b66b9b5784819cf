package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.route.explain.Inspector;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hibernate gets entities with jsonb and array columns from memory, as it does from pgjdbc. */
class HibernateIT {
  private static final String JOINS = " from Author a left join a.stories s left join a.remarks r";
  private static final List<String> QUERIES =
      List.of(
          "select a, count(distinct s), count(distinct r)"
              + JOINS
              + " where a.id > :least group by a order by count(distinct s) desc, a.id",
          "select distinct a" + JOINS + " where s.id > :least and r.id > 0 order by a.id",
          "select count(distinct a)" + JOINS + " where a.id > :least");

  @AutoClose private static TestDatabase database;

  @Entity(name = "Author")
  static class Author {
    @Id int id;
    String login;

    @JdbcTypeCode(SqlTypes.JSON)
    Map<String, Object> preferences;

    String[] roles;

    @OneToMany(mappedBy = "author")
    Set<Story> stories;

    @OneToMany(mappedBy = "author")
    Set<Remark> remarks;

    @Override
    public String toString() {
      return id + " " + login + " " + preferences + " " + Arrays.toString(roles);
    }
  }

  @Entity(name = "Story")
  static class Story {
    @Id int id;

    @ManyToOne(fetch = FetchType.LAZY)
    Author author;
  }

  @Entity(name = "Remark")
  static class Remark {
    @Id int id;

    @ManyToOne(fetch = FetchType.LAZY)
    Author author;
  }

  @BeforeAll
  static void createTables() throws SQLException {
    database = Vendor.POSTGRESQL.createDatabase();
    database.execute(
        "CREATE TABLE author (id int PRIMARY KEY, login varchar(255), preferences jsonb, roles varchar(255)[])",
        "CREATE TABLE story (id int PRIMARY KEY, author_id int REFERENCES author)",
        "CREATE TABLE remark (id int PRIMARY KEY, author_id int REFERENCES author)",
        "INSERT INTO author SELECT n, 'user' || n, jsonb_build_object('theme', n % 3),"
            + " NULLIF(ARRAY['r' || n % 4, 'a,b'], '{r0,\"a,b\"}') FROM generate_series(1, 20) n",
        "INSERT INTO story SELECT n, 1 + n * n % 17 FROM generate_series(1, 200) n",
        "INSERT INTO remark SELECT n, 1 + n % 19 FROM generate_series(1, 300) n");
  }

  @ParameterizedTest(name = "in a transaction that has written: {0}")
  @ValueSource(booleans = {false, true})
  void pagesOfEntitiesAndTheirCount(boolean writes) throws SQLException {
    String url = database.connexUrl("connex.route=memory");
    try (SessionFactory factory =
            new Configuration()
                .addAnnotatedClasses(Author.class, Story.class, Remark.class)
                .setProperty(AvailableSettings.JAKARTA_JDBC_URL, url)
                .buildSessionFactory();
        Connection plain = database.plain();
        Connection connex = DriverManager.getConnection(url)) {
      List<String> expected = run(factory, plain, writes, () -> {});
      assertThat(expected).hasSize(11).anyMatch(row -> row.contains("{theme=2} [r1, a,b]"));

      Inspector inspector = connex.unwrap(Inspector.class);
      Runnable wasInMemory = () -> assertThat(inspector.takeVerdict().route()).isEqualTo("memory");
      assertThat(run(factory, connex, writes, wasInMemory)).isEqualTo(expected);
    }
  }

  private static List<String> run(
      SessionFactory factory, Connection connection, boolean writes, Runnable afterQuery) {
    try (Session session = factory.withOptions().connection(connection).openSession()) {
      if (writes) {
        session.beginTransaction();
        session.find(Author.class, 2).roles = new String[] {"changed"};
        session.flush();
      }
      List<String> rows = new ArrayList<>();
      for (String query : QUERIES) {
        // Entities that the session knows would not be read again.
        session.clear();
        session
            .createSelectionQuery(query, Object[].class)
            .setParameter("least", 1)
            .setMaxResults(5)
            .list()
            .forEach(row -> rows.add(Arrays.toString(row)));
        afterQuery.run();
      }
      if (writes) {
        session.getTransaction().rollback();
      }
      return rows;
    }
  }
}
