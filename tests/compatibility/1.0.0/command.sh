#!/usr/bin/env bash
# Every command, option and format of release 1.0.0. Times are left out, and so are the fields that
# later releases may add.

show() {
  echo "\$ $*"
  fermatml "$@" 2>/dev/null | sed -E 's/"seconds":[-+.e0-9]+/"seconds":T/g'
  echo "status ${PIPESTATUS[0]}"
}

# fields NAME,NAME ARGUMENT...
fields() {
  echo "\$ ${*:2}"
  fermatml "${@:2}" --format json 2>/dev/null | python3 -c '
import json, sys
def known(item):
    if isinstance(item, dict):
        return {key: known(entry) for key, entry in item.items() if key in sys.argv[1].split(",")}
    return [known(entry) for entry in item] if isinstance(item, list) else item
print(json.dumps(known(json.load(sys.stdin))))' "$1"
}

show degree 15 7
show degree 2 10^30+2 --format json
show degree 8 3 --strategy partition-difference --char 32003 --jobs 1 --format json
show degree 3 3 --strategy 4 --seed 18446744073709551615 --timeout 600 --memory 2G --no-limits --format json
show degree 6 6 --char 101
show degree 1000000000 3
for k in 1 2; do show degree 6 5 --shard $k/2 --journal part$k; done
show degree 6 5 --journal part1 --journal part2
for format in text markdown latex json csv; do
  show table --n 2..3 --d 9..11 --format $format
  show table --n 2..3 --d 2..4 --shard 2/2 --format $format
  show partitions 3 4 --format $format
done
show partitions 8 3 --as-published --strategy 5 --format json
show partitions 4 4 --shard 1/2
for format in text latex json; do show formula 3 --format $format; done
for format in text json; do show bidegree 3 3 --format $format; done
for data in 2,3,-7,7 "[2:3:5:0]" "1 -1 1 -1" "{1/2, 0.25, 1e3, 1}"; do
  show fiber 3 3 --data "$data"
  fields n,d,data,characteristic,dimension,degree,hyperplane_dimension,hyperplane_degree,fiber_dimension,fiber_degree,critical_dimension,critical_points,reasons \
    fiber 3 3 --data "$data" --char 32003
done
for format in singular macaulay2 m2 msolve json; do
  show ideal fiber 2 3 --data 2,-3,1/5 --unsaturated --format $format
  show ideal correspondence 2 2 --char 101 --unsaturated --format $format
  show ideal partition 3 4 --partition 2,1,1 --format $format
done
show ideal generic-fiber 2 2 --seed 7
show ideal special-fiber 2 2
show ideal critical 2 2 --data 0,1,2 --char 7
show ideal hyperplane 2 3
show ideal partition 3 4 --partition 1,1,1,1 --as-published --format macaulay2
show ideal partition 2 40000 --partition 2,1 --unsaturated
fields n,d,agree,ml_degree verify 2 4 --budget 60
for digits in 1 2 7 30; do show points 2 2 --data 1e-9,3,5e4 --digits $digits; done
show points 3 3 --data 3,4,5,-6 --real --digits 5
show points 2 3 --seed 3 --digits 4 --shard 1/1 --certify --format json
fields n,d,data,points,coordinates,multiplicity,ml_degree,distinct,with_multiplicity,on_arrangement,real,complete \
  points 3 3 --data 1,1,2,2 --real --digits 6
fermatml points 3 3 --data 2,3,-7,7 --certify --summary 2>/dev/null | head -n 6
fermatml points 3 3 --data 2,3,5,0 --certify --summary --format csv 2>/dev/null | cut -d, -f1-6
show points 2 2 --data 2,3,5 --format svg
