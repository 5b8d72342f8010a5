cmake_minimum_required(VERSION 3.20)
project(count_groups LANGUAGES CXX)

find_package(cliquify REQUIRED)
add_executable(count_groups count_groups.cpp)
target_link_libraries(count_groups PRIVATE cliquify::cliquify)
