#!/usr/bin/env bash
# Every command, option and format that release 1.1.0 added. Results are read as a program reads them:
# fields and columns by their names, and points in any order. Remarks, times and primes are left out.

# through READER ARGUMENT...
through() {
  echo "\$ ${*:2}"
  fermatml "${@:2}" 2>/dev/null | eval "$1"
  echo "status ${PIPESTATUS[0]}"
}

show() { through cat "$@"; }

# json EXPRESSION, in the result r
json() { python3 -c 'import json, sys; r = json.load(sys.stdin); print(json.dumps(eval(sys.argv[1])))' "$1"; }

# known NAME,NAME: the result with only these fields, at any depth, and with its points sorted.
known() {
  python3 -c '
import json, sys
def known(item, name=""):
    if isinstance(item, dict):
        return {key: known(item[key], key) for key in sys.argv[1].split(",") if key in item}
    if isinstance(item, list):
        entries = [known(entry) for entry in item]
        return sorted(entries, key=json.dumps) if name == "points" else entries
    return float("%.10g" % item) if isinstance(item, float) else item
print(json.dumps(known(json.load(sys.stdin))))' "$1"
}

fields() { through "known $1" "${@:2}" --format json; }

# columns NAME,NAME
columns() {
  python3 -c '
import csv, sys
for row in csv.DictReader(sys.stdin):
    print([row[name] for name in sys.argv[1].split(",")])' "$1"
}

picture() { python3 -c 'import sys, xml.etree.ElementTree as t; print(t.parse(sys.stdin).getroot().tag)'; }

# Diagonal hypersurfaces and sectional degrees.
show degree 2 5 --coefficients 1,1,-1
show degree 3 3 --coefficients "1/2 1 -3 1e1" --strategy random-data --seed 4
fields n,d,diagonal,ml_degree,strategy degree 2 3 --coefficients 1,1,-1 --strategy counting
show degree 2 3 --coefficients 1,0,1
show bidegree 3 2 --coefficients 1,1,1,-3
show sectional 4 3
show sectional 2 3 --coefficients 1,1,-1 --strategy 1 --char 32003 --seed 1 --jobs 1 --timeout 600 --memory 2G --no-limits
fields n,d,sectional,strategy,characteristic,seed sectional 3 3 --strategy 3 --char 32003 --seed 5

# Fibers and ideals.
for strategy in auto series groebner; do
  fields fiber_dimension,fiber_degree,critical_points,strategy fiber 3 3 --data "['2', '3', '-7', '7',]" --strategy $strategy
done
show fiber 2 3 --data 1,2,-3 --strategy series
fields diagonal,degree,hyperplane_degree,fiber_degree,critical_points fiber 2 3 --data 2,3,5 --coefficients 1,1,-1
for format in singular macaulay2 msolve; do
  show ideal fiber 2 2 --data 2,3,5 --coefficients 1,2,-3 --unsaturated --affine --format $format
done
fields kind,diagonal,variables,generators ideal correspondence 2 2 --coefficients 1,2,-3 --unsaturated --affine

# The methods of verify may change, but not what is said of each.
through "json '[r[\"agree\"], r[\"ml_degree\"], r[\"diagonal\"], r[\"witnesses\"] > 1,
  r[\"witnesses\"] == sum(m[\"status\"] == \"done\" and m[\"ml_degree\"] == r[\"ml_degree\"] for m in r[\"methods\"]),
  all(m[\"status\"] in (\"done\", \"skipped\", \"stopped\") and m[\"method\"] and (\"seconds\" in m or \"reason\" in m)
      for m in r[\"methods\"])]'" verify 2 3 --coefficients 1,1,-1 --budget 600 --format json
through "awk '\$1 == \"counting\" { print \$2 }'" verify 2 3 --budget 600

# Points.
counts=ml_degree,distinct,with_multiplicity,on_arrangement,certified,orbits,complete,proved
fields n,d,diagonal,data,points,coordinates,multiplicity,$counts points 2 2 --coefficients 1,1,-1 --data 2,3,5 --digits 5
fields data,points,coordinates points 2 2 --data 1+2i,3,1/2-3/4*I --digits 5
fields points,multiplicity,orbit_size,$counts points 3 3 --data 1,1,2,2 --orbits
through "columns multiplicity,orbit_size | LC_ALL=C sort" points 2 3 --data 1,1,2 --orbits
through "json 'sorted([p[\"multiplicity\"], 0 < float(p[\"radius\"]) < 1] for p in r[\"points\"] if \"radius\" in p)'" \
  points 8 3 --data 1,1,1,1,1,1,1,1,1 --orbits --format json
fields $counts points 15 2 --data 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,2 --summary
through "grep -E '^(ML degree|distinct|with multiplicity|on arrangement|certified|complete|proved):'" \
  points 3 3 --data 2,3,5,0 --summary --format text
for k in 1 2; do fermatml points 3 3 --data 2,3,5,6 --shard $k/2 --journal points$k >/dev/null 2>&1; done
fields $counts points 3 3 --data 2,3,5,6 --journal points1 --journal points2 --summary

# Estimates.
model=(mle 2 2 --coefficients "1,1,-1")
fit=log_likelihood,deviance,p_value,unique,proved
through "grep -E '^(estimate|log likelihood|deviance|p-value \(asymptotic\)|unique|proved):'" \
  "${model[@]}" --data 30,41,29 --digits 6
through "columns x0,x1,x2,$fit" "${model[@]}" --data 30,41,29 --digits 6 --format csv
fields n,d,diagonal,data,estimate,$fit "${model[@]}" --data 30,41,29
fields estimate,$fit "${model[@]}" --data 1,0,2 --digits 25 --jobs 1 --timeout 600 --memory 2G --no-limits
through picture "${model[@]}" --data 30,41,29 --format svg
show mle 2 2 --data 30,41,29
show "${model[@]}" --data 30,-41,29

printf 'site;a;b;c\nnorth;30;41;29\nsouth;28;33,5;39\n' >sites.csv
printf '2019\t2020\t2021\t2022\r\n7\t30\t41\t29\r\n8\t28\t33\t39\r\n' >years.tsv
through "columns label,x0,x1,x2,$fit" "${model[@]}" --data-file sites.csv --digits 6
fields rows,label,estimate,$fit "${model[@]}" --data-file years.tsv --skip 1 --labels --digits 6
printf '30 41 29\n28 33 39\n' | through "columns x0,x1,x2,$fit" "${model[@]}" --data-file - --digits 6 --format csv
printf '30,41,29\n28,,39\n' | through "cat >/dev/null" "${model[@]}" --data-file -
show "${model[@]}" --data-file absent.csv

# Any model.
cubic=(model --variables "a,b,c,d" --equations "a*c-b^2, b*d-c^2, a*d-b*c")
report=ml_degree,sectional,bidegree,dimension,degree,proved,seed
show "${cubic[@]}"
show "${cubic[@]}" --sectional --solver singular --seed 3
show "${cubic[@]}" --bidegree --solver auto --format text --jobs 1 --timeout 600 --memory 2G --no-limits
fields $report "${cubic[@]}" --sectional --seed 18446744073709551615
through "json '[r[\"solver\"], len(r[\"primes\"]) > 1, all(type(p) is int for p in r[\"primes\"])]'" \
  "${cubic[@]}" --solver singular --format json
fields ml_degree,dimension,degree,proved model --variables a,b,c --equations "a^3+b^3-c^3"
fields ml_degree,dimension,degree,proved model --variables a,b,c --equations "a^3+b^3-c^3" --no-recognition
printf 'x,y,z\n0\ny^2-4*x*z\n' >conic.ms
show model --file conic.ms
show model --file - <conic.ms
show model --variables a,b,c --equations "I[1]=b2-1/4ac"
show model --variables "x(1),x(2),x(3)" --equations "x(2)^2-x(1)*x(3)"
show model --variables p_0,p_1,p_2 --equations "ideal(p_1^2-p_0*p_2)"
show model --variables a,b,c --equations "b^2-a"
for format in singular macaulay2 msolve; do
  show model --variables a,b,c --equations "b^2-a*c" --data 2,3,5 --format $format
done
fields variables,generators model --variables a,b,c --equations "b^2-a*c" --data 2,0,5
