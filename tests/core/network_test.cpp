// Networks from files and from a builder, as a C++ program sees them.
#include <gtest/gtest.h>

#include "nonsep/nonsep.hpp"
#include "support/graphs.hpp"
#include "support/random.hpp"
#include "support/words.hpp"

namespace nonsep::testing {
namespace {

constexpr std::string_view streets =
    "u,v,length,name,geometry\n"
    "Mill,Ford,2,High St,\"LINESTRING (0 0, 1 2, 3 0)\"\n"
    "Ford,Mill,1,High St,\n"
    "Ford,Bay,1,,\n"
    "Mill,Bay,5,Dune Rd,\"LINESTRING Z (0 0 9, 4 4 9)\"\n";

TEST(Network, KeepsRecordsAttributesAndShapes) {
  const Network network = Network::from_bytes(read_bytes(streets, "streets").to_bytes());
  const Result result = shortest_path(network, "Mill", "Bay");
  ASSERT_EQ(result.edges, std::vector<EdgeId>{2});
  EXPECT_EQ(network.record(2), 3);
  EXPECT_EQ(network.edge_of_record(0), 0);
  EXPECT_EQ(network.edge_attribute(2, "NAME"), "Dune Rd");
  EXPECT_EQ(network.edge_attribute(1, "name"), "");
  EXPECT_EQ(network.shape(2).back(), (Point{4, 4}));
  EXPECT_TRUE(network.shape(0).empty());
  EXPECT_EQ(network.notes().size(), 1);
  EXPECT_EQ(Query(Solver(network)).solve(0, 2).length, 5);
  EXPECT_TRUE(check_path(network, result.path).safe);
  EXPECT_THROW(static_cast<void>(network.edge_attribute(0, "owner")), InputError);
  EXPECT_THROW(static_cast<void>(network.id(3)), InputError);
}

TEST(Network, AnErrorHasItsFieldsAndTakesTheCallersTerms) {
  try {
    read_bytes("a,b,1\nb,c,far\n", "roads.csv");
    FAIL();
  } catch (const InputError& error) {
    const Message& message = error.message();
    EXPECT_EQ(std::tie(message.file, message.line, message.value),
              std::tuple("roads.csv", 2, "far"));
    const Terms terms{[](const Setting& setting) { return "<" + setting.option + ">"; }};
    EXPECT_EQ(message.remedy.text(terms), "correct it, or choose <weight> or <unweighted>");
  }
}

TEST(Network, DamagedBytesAreRefusedOrGiveAUsableNetwork) {
  const std::string whole = read_bytes(streets, "streets").to_bytes();
  int refused = 0;
  for (std::size_t place = 0; place < whole.size(); ++place) {
    EXPECT_THROW(Network::from_bytes(whole.substr(0, place)), InputError);
    std::string damaged = whole;
    damaged[place] ^= 5;
    try {
      const Network network = Network::from_bytes(damaged);
      EXPECT_FALSE(Report(network, network).summary_json().empty());
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 40);
}

TEST(Network, PairingKeepsAsManyEdgesAsTheBusierDirectionHasRecords) {
  Random random(1);
  for (int round = 0; round < scaled(300); ++round) {
    NetworkBuilder builder(3, {.opposite = Opposite::pair});
    std::vector<Edge> records(random.between(1, 12));
    std::array<std::array<std::size_t, 3>, 3> count{};
    for (auto& [u, v, length] : records) {
      u = random.below(3);
      v = (u + random.between(1, 2)) % 3;
      builder.add_edge(u, v, length = random.below(3));
      ++count[u][v];
    }
    const Network network = std::move(builder).build();
    ASSERT_EQ(network.graph().edge_count(), std::max(count[0][1], count[1][0]) +
                                                std::max(count[0][2], count[2][0]) +
                                                std::max(count[1][2], count[2][1]));
    for (std::size_t record = 0; record < records.size(); ++record) {
      const Edge edge = network.graph().edge(network.edge_of_record(record));
      ASSERT_EQ(edge.u + edge.v, records[record].u + records[record].v);
      ASSERT_LE(edge.length, records[record].length);
    }
  }
}

TEST(Network, TheBuilderNamesTheRecordAtFault) {
  NetworkBuilder builder;
  EXPECT_THROW(builder.add_edge(0, 0), InputError);
  EXPECT_THROW(builder.set_edge_attribute("km", "1"), InputError);
  const Vertex mill = builder.add_vertex("Mill");
  for (const char* km : {"1,5", "-2"}) {
    builder.add_edge(mill, builder.add_vertex("Ford"));
    builder.set_edge_attribute("km", km);
  }
  try {
    static_cast<void>(std::move(builder).build());
    FAIL();
  } catch (const InputError& error) {
    EXPECT_EQ(error.message().record, 1);
  }
}

TEST(Words, ShortDecimalsAreRoundedAsTheCLibraryDoes) {
  detail::Random random(1);
  for (int i = 0; i < 100'000; ++i) {
    std::string word = std::to_string(random.next()).substr(0, random.between(1, 17));
    word.insert(random.between(1, static_cast<std::uint32_t>(word.size())), ".");
    ASSERT_EQ(detail::parse_real(word), std::strtod(word.c_str(), nullptr)) << word;
  }
  for (const char* word : {"", ".", "1.2.3", "1,5", "1 2"}) EXPECT_FALSE(detail::parse_real(word));
}

}  // namespace
}  // namespace nonsep::testing
