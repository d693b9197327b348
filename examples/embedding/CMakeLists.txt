# cmake -S . -B build && cmake --build build && build/shop
#
# If whileyc is not installed, add -Dwhileyc_DIR=PATH with the path of its build directory.
cmake_minimum_required(VERSION 3.20)
project(shop C)
find_package(whileyc REQUIRED)

whiley_add_library(pricing pricing.whiley OPTIONS --checks=none)

add_executable(shop shop.c)
target_link_libraries(shop PRIVATE pricing)
