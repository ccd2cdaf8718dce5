<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rowgraph</groupId>
    <artifactId>rowgraph-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>rowgraph-benchmarks</artifactId>
  <name>Rowgraph benchmarks</name>
  <description>Rowgraph beside hand-written JDBC and its peers; run on request, and not published</description>

  <properties>
    <module.name>dev.rowgraph.benchmarks</module.name>
    <no-api>true</no-api>
    <maven.deploy.skip>true</maven.deploy.skip>
    <!-- The sources that Jimmer generates have raw types and unchecked casts. -->
    <javac.checks>deprecation</javac.checks>
    <jimmer.version>0.9.117</jimmer.version>
    <!-- Later versions need a JDK newer than 17. -->
    <jooq.java17.version>3.19.40</jooq.java17.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rowgraph</groupId>
      <artifactId>rowgraph-spring-boot-starter</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rowgraph</groupId>
      <artifactId>rowgraph-test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-data-rest</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.data</groupId>
      <artifactId>spring-data-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jooq</groupId>
      <artifactId>jooq</artifactId>
      <version>${jooq.java17.version}</version>
    </dependency>
    <dependency>
      <!-- The compiler needs the annotations on jOOQ's settings. -->
      <groupId>jakarta.xml.bind</groupId>
      <artifactId>jakarta.xml.bind-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.babyfish.jimmer</groupId>
      <artifactId>jimmer-sql</artifactId>
      <version>${jimmer.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.babyfish.jimmer</groupId>
              <artifactId>jimmer-apt</artifactId>
              <version>${jimmer.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- -Dbenchmark=all runs the benchmarks once they are compiled; docs/performance.md has the options. -->
      <id>benchmark</id>
      <activation>
        <property>
          <name>benchmark</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>${exec-maven-plugin.version}</version>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${project.basedir}/..</workingDirectory>
                  <commandlineArgs>-Xms3g -Xmx3g -XX:+UseParallelGC -classpath %classpath dev.rowgraph.benchmarks.Benchmarks ${benchmark}</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
