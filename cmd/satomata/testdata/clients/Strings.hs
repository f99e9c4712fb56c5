-- A client of SBV. Each question has one answer, which Strings.want holds.
{-# LANGUAGE OverloadedStrings, ScopedTypeVariables #-}
import Control.Monad (forM_)
import Data.List (sort)
import Data.SBV
import Data.SBV.Control
import Data.SBV.String ((.++))
import qualified Data.SBV.Char as C
import qualified Data.SBV.RegExp as R
import qualified Data.SBV.String as S

main :: IO ()
main = forM_ [z3, cvc5, cvc4] $ \solver -> do
  print =<< satWith solver (\x y -> x .++ "b" .== "\"\955" .++ y .&& S.length x .== 2)
  print =<< proveWith solver (\(x :: SString) y -> S.length (x .++ y) .== S.length x + S.length y)
  print =<< proveWith solver (\c -> C.isDigit c .=> C.ord c .< 57)
  print =<< satWith solver (\(n :: SInteger) p q -> n `sDiv` 3 .== -2 .&& n `sMod` 3 .== 1 .&& pbExactly [p, q, n .< 0] 2 .&& p)
  print =<< satWith solver (\s n -> S.strToNat s .== n + 1 .&& S.natToStr n .== "41" .&& S.length s .== 3)
  let f = uninterpret "f" :: SInteger -> SInteger
  print =<< satWith solver (\n -> f n .== 2 .&& n .== 5)
  found <- allSatWith solver (\(x :: SString) -> x `R.match` R.Loop 1 2 (R.oneOf "ab"))
  print (sort (extractModels found :: [String]))
  print =<< runSMTWith solver dialogue

dialogue :: Symbolic (CheckSatResult, [String], CheckSatResult, String, CheckSatResult)
dialogue = do
  setOption (ProduceUnsatCores True)
  setTimeOut 600000
  x <- sString "x"
  namedConstraint "has ab" ("ab" `S.isInfixOf` x)
  namedConstraint "idle" (x ./= "q")
  query $ do
    push 1
    namedConstraint "short" (S.length x .< 2)
    refuted <- checkSat
    core <- getUnsatCore
    pop 1
    constrain (S.length x .== 2)
    solved <- checkSat
    twice <- getValue (x .++ x)
    assumed <- checkSatAssuming [x .== "ba"]
    return (refuted, sort core, solved, twice, assumed)
