#!/usr/bin/env bash
# A separate Maven project can depend on solvers, which comes with source and Javadoc jars.
set -euo pipefail
source .ci/common.sh

# A local repository that shares everything with the user's, but for sparsebench itself.
repository=$scratch/repository
mkdir "$repository" "$scratch/project"
for group in "$HOME"/.m2/repository/*; do
  [[ ! -e $group || $group == */sparsebench ]] || ln -s "$group" "$repository"
done
maven=(mvn -B -q "-Dmaven.repo.local=$repository")

git ls-files -z | tar --null -T - -c | tar -x -C "$scratch/project"
(cd "$scratch/project" && "${maven[@]}" -DskipTests -pl solvers -am install)
jar=$repository/sparsebench/solvers/1.0.0/solvers-1.0.0
unzip -l "$jar-sources.jar" sparsebench/solvers/Solver.java >/dev/null || fail "no sources"
unzip -l "$jar-javadoc.jar" sparsebench.solvers/sparsebench/solvers/Solver.html >/dev/null || fail "no Javadoc"

cp -r .ci/consumer "$scratch"
cd "$scratch/consumer"
"${maven[@]}" compile
scalar=$(java -cp "target/classes:$jar.jar" Consumer)
vector=$(java --add-modules jdk.incubator.vector -cp "target/classes:$jar.jar" Consumer)
[[ $scalar == scalar*'[2.0, 0.0]' ]] || fail "without the Vector API it printed: $scalar"
[[ $vector == vector*'[2.0, 0.0]' ]] || fail "with the Vector API it printed: $vector"

# The same as a module, which sees the API and nothing else.
mkdir -p module/app
echo 'module app { requires sparsebench.solvers; }' >module/module-info.java
{ echo 'package app;' && cat src/main/java/Consumer.java; } >module/app/Consumer.java
javac -p "$jar.jar" -d modules/app module/module-info.java module/app/Consumer.java
scalar=$(java -p "modules:$jar.jar" -m app/app.Consumer)
vector=$(java --add-modules jdk.incubator.vector -p "modules:$jar.jar" -m app/app.Consumer)
[[ $scalar == scalar*'[2.0, 0.0]' ]] || fail "as a module it printed: $scalar"
[[ $vector == vector*'[2.0, 0.0]' ]] || fail "as a module with the Vector API it printed: $vector"
exported=$(jar --describe-module --file "$jar.jar" | grep '^exports')
[[ $exported == 'exports sparsebench.solvers' ]] || fail "the module exports more: $exported"
echo "A separate project builds and runs against solvers, on the class path and as a module"
