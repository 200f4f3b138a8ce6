<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.imagespec</groupId>
    <artifactId>imagespec-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>imagespec-consumers</artifactId>
  <name>imagespec-consumers</name>
  <description>Builds the projects here and the manual's code against the packaged artifacts. Not shipped.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-dsl</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-processor</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-agent</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.imagespec</groupId>
      <artifactId>imagespec-testbed</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem><groupId>org.eclipse.jdt</groupId><artifactId>ecj</artifactId><version>3.46.0</version></artifactItem>
              </artifactItems>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes combine.children="append">
              <include>projects/**/*.java</include>
            </includes>
          </java>
          <kotlin>
            <includes combine.children="append">
              <include>projects/**/*.kt</include>
            </includes>
          </kotlin>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
